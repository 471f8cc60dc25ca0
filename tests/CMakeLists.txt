find_package(GTest REQUIRED)
include(GoogleTest)

add_library(landen_test_support STATIC support/families.cpp support/hostile.cpp support/oracle.cpp
  support/process.cpp)
landen_configure_target(landen_test_support)
target_include_directories(landen_test_support PUBLIC "${PROJECT_SOURCE_DIR}")
target_compile_definitions(landen_test_support PUBLIC
  LANDEN_BIN_DIR="$<TARGET_FILE_DIR:landen>" LANDEN_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
  LANDEN_PYTHON="${LANDEN_PYTHON}")
target_link_libraries(landen_test_support PUBLIC landen_flint landen_io landen_runtime_headers fmt::fmt)

# Suites whose names begin with Slow run other programs, and get the label "slow".
function(landen_test_suite folder library)
  list(TRANSFORM ARGN REPLACE "(.+)" "${folder}/\\1_test.cpp" OUTPUT_VARIABLE sources)
  add_executable(${folder}-tests ${sources})
  landen_configure_target(${folder}-tests)
  # The time goes into the libraries, so optimising the tests would only slow the build.
  target_compile_options(${folder}-tests PRIVATE -O0)
  target_link_libraries(${folder}-tests PRIVATE ${library} landen_test_support GTest::gmock_main)
  add_dependencies(${folder}-tests landen landen-gen)
  set(discovery NO_PRETTY_VALUES DISCOVERY_TIMEOUT 60)
  gtest_discover_tests(${folder}-tests ${discovery} TEST_FILTER "-Slow*")
  gtest_discover_tests(${folder}-tests ${discovery} TEST_FILTER "Slow*" PROPERTIES LABELS slow)
endfunction()

landen_test_suite(generator landen_generator archive circuit command formula)
landen_test_suite(runtime landen_runtime
  accuracy filter hostile integrate iterate norm paper range)
landen_test_suite(proof landen_runtime_internal ball circle coefficients pass)
add_subdirectory(remote)
add_dependencies(runtime-tests answer-rows)
landen_test_suite(exact "landen_exact_internal;landen_runtime"
  array certify complex constants fourier input known_values names pasted periodic principal_value
  sums system verdicts)
landen_test_suite(columns landen_exact_internal formula paths)
landen_test_suite(command "landen_command;nlohmann_json::nlohmann_json" batch closed_form command h2)

# Sanitizers bring their own operator new, and their own symbols.
if(NOT CMAKE_CXX_FLAGS MATCHES "-fsanitize")
  target_sources(exact-tests PRIVATE exact/memory_test.cpp)
  add_executable(allocation-test runtime/allocation_test.cpp)
  landen_configure_target(allocation-test)
  target_link_libraries(allocation-test PRIVATE landen_runtime landen_test_support)
  add_test(NAME Integrate.SingleCallsDoNotAllocate COMMAND allocation-test)

  if(TARGET landen_avx2)
    add_test(NAME InstructionSets.ShareNoFunction
      COMMAND "${CMAKE_COMMAND}" "-DNM=${CMAKE_NM}"
              "-DOBJECTS=$<TARGET_OBJECTS:landen_avx2>;$<TARGET_OBJECTS:landen_avx512>;$<TARGET_OBJECTS:landen_lanes_avx2>;$<TARGET_OBJECTS:landen_lanes_avx512>"
              -P "${CMAKE_CURRENT_SOURCE_DIR}/runtime/instruction_sets.cmake")
  endif()
endif()

add_subdirectory(fuzz)
add_subdirectory(install)
if(LANDEN_BUILD_PYTHON)
  add_subdirectory(python)
endif()
add_subdirectory(release)
if(LANDEN_BUILD_BENCHMARKS)
  add_subdirectory(benchmark)
endif()
