paritas_library(synthesis USES check portfolio tree PRIVATE ${PARITAS_CADICAL})
