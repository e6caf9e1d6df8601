paritas_library(parts USES machine)
