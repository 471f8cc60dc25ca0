# Written against release 1.0, where both pass. No later release may need them changed.
add_executable(program-of-1.0 program.cpp)
landen_configure_target(program-of-1.0)
target_link_libraries(program-of-1.0 PRIVATE landen::exact landen::runtime)
add_test(NAME Release.ItsProgramStillWorks COMMAND program-of-1.0)
add_test(NAME Release.ItsScriptStillWorks
  COMMAND sh "${CMAKE_CURRENT_SOURCE_DIR}/script.sh" "$<TARGET_FILE_DIR:landen>")
