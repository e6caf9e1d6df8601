# Each folder here is a released commit. All of it must keep working, so its files never change.
file(GLOB lists CONFIGURE_DEPENDS */headers.txt)
foreach(list IN LISTS lists)
  cmake_path(GET list PARENT_PATH folder)
  list(APPEND sources ${folder}/uses.cpp)
  file(STRINGS ${list} released)
  list(APPEND headers ${released})
endforeach()

# A unit for each public header alone. Compiling these again for each sanitizer would show nothing more.
if(NOT PARITAS_SANITIZE)
  list(REMOVE_DUPLICATES headers)
  foreach(header IN LISTS headers)
    file(CONFIGURE OUTPUT ${header}.cpp CONTENT "#include <paritas/${header}>\n")
    list(APPEND sources ${CMAKE_CURRENT_BINARY_DIR}/${header}.cpp)
  endforeach()
endif()

# As objects, all the uses are linked, although nothing calls them.
add_library(released_headers OBJECT ${sources})
target_link_libraries(released_headers PUBLIC paritas::paritas Boost::headers)
set_target_properties(released_headers PROPERTIES UNITY_BUILD OFF EXPORT_COMPILE_COMMANDS OFF)
