paritas_library(check USES machine)
