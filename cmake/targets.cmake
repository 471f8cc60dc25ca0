# Settings that all of Landen's own targets share.

function(landen_configure_target target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  set_target_properties(${target} PROPERTIES
    CXX_EXTENSIONS OFF
    CXX_VISIBILITY_PRESET hidden
    VISIBILITY_INLINES_HIDDEN ON
    POSITION_INDEPENDENT_CODE ON
    RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
  target_compile_definitions(${target} PRIVATE LANDEN_VERSION="${PROJECT_VERSION}")
  # The error bounds need IEEE arithmetic, whatever flags a parent project sets.
  target_compile_options(${target} PRIVATE -fno-fast-math)
  if(LANDEN_STRICT)
    target_compile_options(${target} PRIVATE
      -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion -Wold-style-cast
      -Wnon-virtual-dtor -Woverloaded-virtual -Wimplicit-fallthrough -Werror
      # GCC 12 sees an overlap in "text" + std::string (GCC bug 105651).
      $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>)
  elseif(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
    # Without -Wall, it reports the same false overlap as an overflow.
    target_compile_options(${target} PRIVATE -Wno-stringop-overflow)
  endif()
endfunction()

# Reading the standard headers is half the time of a small file. A strict build does without, so that
# it checks each file's own includes.
function(landen_precompile_headers target)
  if(NOT LANDEN_STRICT)
    target_precompile_headers(${target} PRIVATE <algorithm> <cmath> <functional> <map> <memory>
      <optional> <set> <span> <string> <variant> <vector> <fmt/format.h> ${ARGN})
  endif()
endfunction()

# A library that users link as landen::<export_name>.
function(landen_configure_library target export_name file_name)
  landen_configure_target(${target})
  set_target_properties(${target} PROPERTIES
    EXPORT_NAME ${export_name}
    OUTPUT_NAME ${file_name}
    LINKER_LANGUAGE CXX
    VERSION ${PROJECT_VERSION}
    SOVERSION ${PROJECT_VERSION_MAJOR}
    ARCHIVE_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib"
    LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib")
  # Hidden visibility does not cover the standard library's templates.
  if(BUILD_SHARED_LIBS AND CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF")
    target_link_options(${target} PRIVATE
      "LINKER:--version-script=${PROJECT_SOURCE_DIR}/cmake/exports.map")
  endif()
endfunction()
