find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)

paritas_library(cli
  USES
    solver
    synthesis
    datasets
    tree
    decide
    batch
  PRIVATE CLI11::CLI11 nlohmann_json::nlohmann_json)
set_source_files_properties(command_line.cpp PROPERTIES COMPILE_DEFINITIONS PARITAS_VERSION="${PROJECT_VERSION}")

add_executable(paritas main.cpp)
target_link_libraries(paritas PRIVATE paritas::cli)
set_target_properties(paritas PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
add_subdirectory(startup)
