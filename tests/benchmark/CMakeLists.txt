find_package(benchmark REQUIRED)
find_package(GSL REQUIRED)
find_package(Boost REQUIRED)

add_executable(landen-benchmarks
  chart.cpp commands.cpp comparison.cpp digits.cpp doubles.cpp fourier.cpp kernels.cpp main.cpp
  peers.cpp ranges.cpp)
landen_configure_target(landen-benchmarks)
target_link_libraries(landen-benchmarks PRIVATE
  landen_test_support landen_exact_internal landen_runtime_internal
  benchmark::benchmark GSL::gsl Boost::headers)
add_dependencies(landen-benchmarks landen)

# The peers get every advantage of this machine. The library itself is built as it ships.
include(CheckCXXCompilerFlag)
check_cxx_compiler_flag(-march=native LANDEN_HAS_MARCH_NATIVE)
if(LANDEN_HAS_MARCH_NATIVE)
  set_source_files_properties(commands.cpp kernels.cpp peers.cpp PROPERTIES
    COMPILE_OPTIONS "-march=native;-ffp-contract=fast;$<$<CXX_COMPILER_ID:GNU>:-fcx-limited-range>")
endif()

if(LANDEN_BUILD_PYTHON)
  add_library(landen_batch_timer MODULE batch_timer.cpp)
  landen_configure_target(landen_batch_timer)
  set_target_properties(landen_batch_timer PROPERTIES
    PREFIX "" OUTPUT_NAME batch_timer LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib")
  target_link_libraries(landen_batch_timer PRIVATE landen_runtime)
  add_dependencies(landen_batch_timer landen_python)
endif()
