find_package(nlohmann_json REQUIRED)
find_library(PARITAS_LIB_md NAMES libmd.a md REQUIRED)

paritas_library(batch USES circuit tree PRIVATE nlohmann_json::nlohmann_json ${PARITAS_LIB_md})
include(detail/page/Embed.cmake)
paritas_embed_page(${PROJECT_BINARY_DIR}/include/paritas_batch/paritas/batch/detail/page/report.inc)
