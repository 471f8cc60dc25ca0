# Install rules and packages. No installed file holds an absolute path, so the tree can be moved.

include(GNUInstallDirs)
include(CMakePackageConfigHelpers)
set(package_folder "${CMAKE_INSTALL_LIBDIR}/cmake/landen")

install(TARGETS landen_runtime EXPORT landen-targets INCLUDES DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
install(DIRECTORY runtime/include/landen TYPE INCLUDE)
install(DIRECTORY "${LANDEN_TABLE_FOLDER}/kernels" DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}/landen/generated")
install(FILES "${LANDEN_TABLE_FOLDER}/table.hpp" DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}/landen/generated")
install(FILES LICENSE README.md DESTINATION "${CMAKE_INSTALL_DATAROOTDIR}/doc/landen")
install(DIRECTORY docs DESTINATION "${CMAKE_INSTALL_DATAROOTDIR}/doc/landen")

if(LANDEN_BUILD_TOOLS)
  # A FLINT outside the system's folders has to be found again after the install.
  set_target_properties(landen landen-gen landen_exact PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
  set_property(TARGET landen_exact APPEND PROPERTY INSTALL_RPATH "$ORIGIN")
  install(TARGETS landen)
  install(TARGETS landen-gen EXPORT landen-targets)
  install(TARGETS landen_exact EXPORT landen-exact-targets)
  install(DIRECTORY runtime/exact/include/landen TYPE INCLUDE)
  install(EXPORT landen-exact-targets NAMESPACE landen:: DESTINATION "${package_folder}")
endif()

configure_package_config_file(cmake/landen-config.cmake.in landen-config.cmake
  INSTALL_DESTINATION "${package_folder}")
write_basic_package_version_file(landen-config-version.cmake COMPATIBILITY SameMajorVersion)
install(EXPORT landen-targets NAMESPACE landen:: DESTINATION "${package_folder}")
install(FILES
  "${PROJECT_BINARY_DIR}/landen-config.cmake" "${PROJECT_BINARY_DIR}/landen-config-version.cmake"
  cmake/landen-kernels.cmake cmake/FindFLINT.cmake
  DESTINATION "${package_folder}")

file(RELATIVE_PATH include_from_lib "${CMAKE_INSTALL_FULL_LIBDIR}" "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
set(static_libraries "")
if(NOT BUILD_SHARED_LIBS)
  list(TRANSFORM LANDEN_CXX_LIBRARIES PREPEND -l OUTPUT_VARIABLE static_libraries)
  list(JOIN static_libraries " " static_libraries)
  string(APPEND static_libraries " -pthread")
endif()
configure_file(cmake/landen.pc.in landen.pc @ONLY)
install(FILES "${PROJECT_BINARY_DIR}/landen.pc" DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR TGZ)
  find_program(LANDEN_DPKG_SHLIBDEPS dpkg-shlibdeps)
  if(LANDEN_DPKG_SHLIBDEPS)
    list(APPEND CPACK_GENERATOR DEB)
  endif()
  set(CPACK_PACKAGE_CONTACT "The Landen authors")
  set(CPACK_RESOURCE_FILE_LICENSE "${PROJECT_SOURCE_DIR}/LICENSE")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION math)
  set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "Commands and libraries for fast integrals with error bounds, and for certified digits.")
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  include(CPack)
endif()
