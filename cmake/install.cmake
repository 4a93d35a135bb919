include(CMakePackageConfigHelpers)

install(TARGETS mlp EXPORT mlp)
install(DIRECTORY include/mlp TYPE INCLUDE)
if(MLP_PROGRAM)
  install(TARGETS mlp-length)
  install(FILES docs/mlp-length.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
endif()

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/mlp)
install(EXPORT mlp NAMESPACE mlp:: FILE mlp-config.cmake DESTINATION ${package_folder})
write_basic_package_version_file(mlp-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/mlp-config-version.cmake DESTINATION ${package_folder})

# Paths start from the file's own place, so that `cmake --install --prefix` works.
file(RELATIVE_PATH headers_from_library
     ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
if(NOT BUILD_SHARED_LIBS)
  list(TRANSFORM MLP_NEEDED_LIBRARIES REPLACE "^([^/])" "-l\\1" OUTPUT_VARIABLE static_needs)
  list(JOIN static_needs " " static_needs)
endif()
configure_file(cmake/mlp.pc.in mlp.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/mlp.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The mlp-length maintainers")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS fonts-dejavu-core)
set(CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA ${PROJECT_SOURCE_DIR}/cmake/triggers)
include(CPack)
