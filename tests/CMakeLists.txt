add_library(landen_test_support STATIC support/families.cpp support/oracle.cpp support/process.cpp)
landen_configure_target(landen_test_support)
target_include_directories(landen_test_support PUBLIC "${PROJECT_SOURCE_DIR}")
target_compile_definitions(landen_test_support PUBLIC
  LANDEN_BIN_DIR="$<TARGET_FILE_DIR:landen>" LANDEN_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(landen_test_support PUBLIC landen_flint landen_io landen_runtime_headers fmt::fmt)

if(LANDEN_BUILD_BENCHMARKS)
  add_subdirectory(benchmark)
endif()
