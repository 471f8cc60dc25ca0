cmake_minimum_required(VERSION 3.21)
project(landen VERSION 1.0.0 LANGUAGES CXX
  DESCRIPTION "Integrals of rational functions by Landen transformations")

option(LANDEN_STRICT "Compile with strict warnings as errors" OFF)
if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The build type" FORCE)
endif()

list(APPEND CMAKE_MODULE_PATH "${PROJECT_SOURCE_DIR}/cmake")
include(cmake/targets.cmake)
find_package(Threads REQUIRED)
find_package(FLINT 2.9 REQUIRED)
find_package(fmt REQUIRED)
find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)
add_subdirectory(runtime/support)
add_subdirectory(generator)
