paritas_library(symbolic_engine USES parts symbolic)
