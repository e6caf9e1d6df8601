paritas_library(symbolic USES graph dd)
