# Each was written against a release, and passes there. No later release may need them changed.
add_executable(program-of-1.0 program.cpp)
landen_configure_target(program-of-1.0)
target_link_libraries(program-of-1.0 PRIVATE landen::exact landen::runtime)
add_test(NAME Release.ItsProgramStillWorks COMMAND program-of-1.0)
add_test(NAME Release.ItsScriptStillWorks
  COMMAND sh "${CMAKE_CURRENT_SOURCE_DIR}/script.sh" "$<TARGET_FILE_DIR:landen>")
if(LANDEN_BUILD_PYTHON)
  add_test(NAME Release.ItsPythonScriptStillWorks
    COMMAND "${LANDEN_PYTHON}" -B "${CMAKE_CURRENT_SOURCE_DIR}/script.py")
  set_tests_properties(Release.ItsPythonScriptStillWorks PROPERTIES
    ENVIRONMENT "PYTHONPATH=${PROJECT_BINARY_DIR}/python")
endif()
