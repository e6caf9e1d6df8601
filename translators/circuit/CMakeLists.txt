paritas_library(circuit USES dd logic)
