# One test for each file, run on the package in the build folder.

file(GLOB files CONFIGURE_DEPENDS test_*.py)
foreach(file IN LISTS files)
  string(REGEX REPLACE ".*/test_(.*)\\.py" "\\1" name "${file}")
  add_test(NAME Python.${name} COMMAND "${LANDEN_PYTHON}" -B -m pytest -q "${file}")
  set_tests_properties(Python.${name} PROPERTIES LABELS slow
    ENVIRONMENT "PYTHONPATH=${PROJECT_BINARY_DIR}/python;LANDEN_COMMAND=$<TARGET_FILE:landen>")
endforeach()
