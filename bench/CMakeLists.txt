find_package(benchmark REQUIRED)

add_executable(kernels kernels.cpp)
target_link_libraries(kernels PRIVATE paritas::solver paritas::datasets paritas_details benchmark::benchmark)

add_custom_target(benchmarks DEPENDS kernels)
