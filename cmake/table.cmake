# Sets LANDEN_TABLE_ROOT, the include folder under which the table is <landen/generated/...>.

if(LANDEN_EXTRA_PAIRS)
  set(LANDEN_TABLE_ROOT "${PROJECT_BINARY_DIR}/extended-table")
  string(REPLACE ";" " " extra_pairs "${LANDEN_EXTRA_PAIRS}")
  set(folder "${LANDEN_TABLE_ROOT}/landen/generated")
  if(LANDEN_BUILD_TOOLS)
    set(generator landen-gen)
  else()
    find_program(LANDEN_GENERATOR landen-gen REQUIRED DOC "An installed landen-gen of this version")
    set(generator "${LANDEN_GENERATOR}")
  endif()
  # It runs on every build, in about a second, and leaves unchanged files untouched.
  add_custom_target(landen_table
    COMMAND "${generator}" table -o "${folder}" --add "${extra_pairs}"
    BYPRODUCTS "${folder}/agm.hpp" "${folder}/table.hpp" "${folder}/integrator_table.hpp"
    COMMENT "Generating the table with ${extra_pairs}" VERBATIM)
  set(LANDEN_TABLE_FOLDER "${folder}")
else()
  set(LANDEN_TABLE_ROOT "${PROJECT_BINARY_DIR}/table")
  set(LANDEN_TABLE_FOLDER "${PROJECT_SOURCE_DIR}/generated")
  file(MAKE_DIRECTORY "${LANDEN_TABLE_ROOT}/landen")
  file(CREATE_LINK "${LANDEN_TABLE_FOLDER}" "${LANDEN_TABLE_ROOT}/landen/generated" SYMBOLIC)
endif()
