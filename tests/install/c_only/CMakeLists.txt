# An outside project that never enables C++.
cmake_minimum_required(VERSION 3.22)
project(c_only C)

find_package(landen REQUIRED)
add_executable(use_c use.c)
target_link_libraries(use_c PRIVATE landen::runtime)
