# Also a project of its own, which a cross compiler can build without FLINT.
if(CMAKE_SOURCE_DIR STREQUAL CMAKE_CURRENT_SOURCE_DIR)
  cmake_minimum_required(VERSION 3.22)
  project(answer_rows LANGUAGES CXX)
  add_subdirectory(../.. landen)
endif()

add_executable(answer-rows answer_rows.cpp)
landen_configure_target(answer-rows)
target_include_directories(answer-rows PRIVATE ../..)
target_link_libraries(answer-rows PRIVATE landen::runtime)
