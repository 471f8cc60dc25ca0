cmake_minimum_required(VERSION 3.22)
project(landen VERSION 1.2.0 LANGUAGES CXX
  DESCRIPTION "Integrals of rational functions by Landen transformations")

# As a subproject, only the runtime is built, and it needs no other package.
option(LANDEN_BUILD_TOOLS "Build landen-gen, landen::exact and the landen command"
  ${PROJECT_IS_TOP_LEVEL})
option(LANDEN_BUILD_PYTHON "Build the Python package, in the folder python/ of the build" OFF)
option(LANDEN_INSTALL "Add the install rules" ${PROJECT_IS_TOP_LEVEL})
option(LANDEN_STRICT "Compile with strict warnings as errors" OFF)
option(LANDEN_BUILD_BENCHMARKS "Build landen-benchmarks along with the tests" OFF)
option(LANDEN_BUILD_FUZZERS "Link the fuzz targets with libFuzzer" OFF)
set(LANDEN_EXTRA_PAIRS "" CACHE STRING "More pairs for the runtime's table, as in 34:2;10:5")
if(PROJECT_IS_TOP_LEVEL)
  option(BUILD_TESTING "Build the tests" ON)
  option(BUILD_SHARED_LIBS "Build shared libraries" OFF)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "The build type" FORCE)
  endif()
endif()

list(APPEND CMAKE_MODULE_PATH "${PROJECT_SOURCE_DIR}/cmake")
include(cmake/targets.cmake)
include(cmake/table.cmake)
include(cmake/landen-kernels.cmake)
find_package(Threads REQUIRED)
add_subdirectory(runtime)

if(LANDEN_BUILD_TOOLS OR LANDEN_BUILD_PYTHON)
  find_package(FLINT 2.9 REQUIRED)
  find_package(fmt REQUIRED)
  add_subdirectory(runtime/support)
  add_subdirectory(runtime/exact)
endif()

if(LANDEN_BUILD_TOOLS)
  find_package(CLI11 REQUIRED)
  find_package(nlohmann_json REQUIRED)
  add_subdirectory(generator)
  add_subdirectory(runtime/command)
endif()

if(LANDEN_BUILD_PYTHON OR (PROJECT_IS_TOP_LEVEL AND LANDEN_BUILD_TOOLS AND BUILD_TESTING))
  include(cmake/choose-python.cmake)
endif()
if(LANDEN_BUILD_PYTHON)
  add_subdirectory(runtime/python)
endif()

if(LANDEN_INSTALL)
  include(cmake/install.cmake)
endif()

if(PROJECT_IS_TOP_LEVEL AND LANDEN_BUILD_TOOLS)
  add_custom_target(regenerate
    COMMAND landen-gen table -o "${PROJECT_SOURCE_DIR}/generated" VERBATIM)
  add_custom_target(archive
    COMMAND "${CMAKE_COMMAND}" "-DGENERATOR=$<TARGET_FILE:landen-gen>"
            -P "${PROJECT_SOURCE_DIR}/cmake/pack-archive.cmake"
    WORKING_DIRECTORY "${PROJECT_BINARY_DIR}" USES_TERMINAL VERBATIM)
  add_dependencies(archive landen-gen)
  if(BUILD_TESTING)
    enable_testing()
    add_subdirectory(tests)
  endif()
endif()
