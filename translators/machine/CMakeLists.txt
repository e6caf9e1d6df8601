paritas_library(machine USES circuit word PRIVATE ${PARITAS_CADICAL})
