paritas_library(decide USES word tree solver PRIVATE ${PARITAS_CADICAL})
