# What `cmake --install` and `cpack` deliver: the component `program`, and the component `library`.

include(GNUInstallDirs)
include(CMakePackageConfigHelpers)
set(documents ${CMAKE_INSTALL_DATAROOTDIR}/doc/paritas)

if(TARGET paritas)
  set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME program)
  install(TARGETS paritas)

  # The program writes these itself, so they list every command.
  function(paritas_install_manual format name folder)
    set(file ${CMAKE_CURRENT_BINARY_DIR}/${format}/${name})
    file(MAKE_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/${format})
    install(CODE "execute_process(COMMAND_ERROR_IS_FATAL ANY
      COMMAND \"$<TARGET_FILE:paritas>\" manual --format ${format} -o \"${file}\")")
    install(FILES ${file} DESTINATION ${folder})
  endfunction()
  paritas_install_manual(man paritas.1 ${CMAKE_INSTALL_MANDIR}/man1)
  paritas_install_manual(bash paritas ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
  paritas_install_manual(zsh _paritas ${CMAKE_INSTALL_DATADIR}/zsh/site-functions)
  install(CODE "if(CMAKE_INSTALL_PREFIX MATCHES \"/usr$\") # where Debian's zsh looks instead
    file(INSTALL \"${CMAKE_CURRENT_BINARY_DIR}/zsh/_paritas\"
      DESTINATION \"\${CMAKE_INSTALL_PREFIX}/share/zsh/vendor-completions\")
  endif()")
  paritas_install_manual(fish paritas.fish ${CMAKE_INSTALL_DATADIR}/fish/vendor_completions.d)

  install(FILES benchexec/paritas.py DESTINATION ${CMAKE_INSTALL_DATADIR}/paritas/benchexec)
  install(FILES ../README.md ../LICENSE DESTINATION ${documents})
  install(DIRECTORY ../docs ../examples ../datasets DESTINATION ${documents}
    REGEX "/datasets/(detail|CMakeLists.txt|[^/]*\\.[ch]pp)$" EXCLUDE)
  # The notices of what is linked into the program, where the system has them in Debian's place.
  foreach(package libboost-dev libbz2-dev libcadical-dev libcli11-dev libfmt-dev liblzma-dev libmd-dev libzstd-dev
                  nlohmann-json3-dev zlib1g-dev)
    file(REAL_PATH /usr/share/doc/${package}/copyright notice)
    install(FILES ${notice} DESTINATION ${documents}/notices RENAME ${package} OPTIONAL)
  endforeach()
endif()

set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME library)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/Paritas)
get_target_property(libraries paritas_libraries INTERFACE_LINK_LIBRARIES)
install(TARGETS paritas_libraries ${libraries} EXPORT ParitasTargets INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(EXPORT ParitasTargets NAMESPACE paritas:: DESTINATION ${package_folder})
write_basic_package_version_file(ParitasConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ParitasConfig.cmake ${CMAKE_CURRENT_BINARY_DIR}/ParitasConfigVersion.cmake DESTINATION ${package_folder})

configure_file(InstallHeaders.cmake.in InstallHeaders.cmake @ONLY)
install(SCRIPT ${CMAKE_CURRENT_BINARY_DIR}/InstallHeaders.cmake)

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB TGZ)
  set(CPACK_PACKAGE_NAME paritas)
  set(CPACK_PACKAGE_CONTACT "The Paritas project")
  set(CPACK_PACKAGE_DESCRIPTION "The program, and the C++ libraries with their headers and CMake package.")
  set(CPACK_PACKAGE_FILE_NAME paritas-${PROJECT_VERSION}-linux-${CMAKE_SYSTEM_PROCESSOR})
  set(CPACK_STRIP_FILES ON)
  set(CPACK_MONOLITHIC_INSTALL ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION science)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  string(JOIN ", " CPACK_DEBIAN_PACKAGE_SUGGESTS berkeley-abc graphviz slurm-client libboost-iostreams-dev libbz2-dev
    libcadical-dev libfmt-dev liblzma-dev libtbb-dev libzstd-dev zlib1g-dev)
  set(CPACK_VERBATIM_VARIABLES ON)
  include(CPack)
endif()
