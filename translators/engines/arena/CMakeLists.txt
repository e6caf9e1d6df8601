paritas_library(arena USES machine)
