# Finds FLINT with Arb, MPFR and GMP, and defines FLINT::FLINT and FLINT_VERSION.
# Arb is a library of its own before FLINT 3. CMAKE_PREFIX_PATH chooses among installations.

find_path(FLINT_INCLUDE_DIR flint/flint.h)
find_library(FLINT_LIBRARY flint)
find_path(FLINT_GMP_INCLUDE_DIR gmp.h)
find_library(FLINT_GMP_LIBRARY gmp)
find_path(FLINT_MPFR_INCLUDE_DIR mpfr.h)
find_library(FLINT_MPFR_LIBRARY mpfr)
set(_flint_includes FLINT_INCLUDE_DIR FLINT_GMP_INCLUDE_DIR FLINT_MPFR_INCLUDE_DIR)
set(_flint_libraries FLINT_LIBRARY FLINT_MPFR_LIBRARY FLINT_GMP_LIBRARY)

if(FLINT_INCLUDE_DIR)
  file(STRINGS "${FLINT_INCLUDE_DIR}/flint/flint.h" _flint_line REGEX "define +FLINT_VERSION +\"")
  string(REGEX MATCH "[0-9]+(\\.[0-9]+)+" FLINT_VERSION "${_flint_line}")
  if(FLINT_VERSION VERSION_LESS 3)
    find_path(FLINT_ARB_INCLUDE_DIR arb.h PATH_SUFFIXES arb)
    find_library(FLINT_ARB_LIBRARY NAMES flint-arb arb)
    list(APPEND _flint_includes FLINT_ARB_INCLUDE_DIR)
    list(PREPEND _flint_libraries FLINT_ARB_LIBRARY)
  endif()
endif()

include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(FLINT
  REQUIRED_VARS ${_flint_libraries} ${_flint_includes}
  VERSION_VAR FLINT_VERSION
  REASON_FAILURE_MESSAGE
    "Debian has libflint-dev and libflint-arb-dev. -DLANDEN_BUILD_TOOLS=OFF needs neither.")
mark_as_advanced(${_flint_libraries} ${_flint_includes})

if(FLINT_FOUND AND NOT TARGET FLINT::FLINT)
  add_library(FLINT::FLINT INTERFACE IMPORTED)
  foreach(_flint_variable IN LISTS _flint_includes)
    target_include_directories(FLINT::FLINT INTERFACE "${${_flint_variable}}")
  endforeach()
  foreach(_flint_variable IN LISTS _flint_libraries)
    target_link_libraries(FLINT::FLINT INTERFACE "${${_flint_variable}}")
  endforeach()
endif()
