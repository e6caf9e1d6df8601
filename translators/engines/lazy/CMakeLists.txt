paritas_library(lazy USES parts arena)
