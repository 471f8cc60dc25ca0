# A leaf that the generator, landen::exact and the landen command share.

add_library(landen_flint_objects OBJECT flint/modular.cpp flint/memory.cpp flint/polynomial.cpp)
target_link_libraries(landen_flint_objects PUBLIC FLINT::FLINT)
add_library(landen_flint STATIC)
target_link_libraries(landen_flint PUBLIC landen_flint_objects)

add_library(landen_io STATIC io/files.cpp io/progress.cpp)

foreach(target landen_flint_objects landen_io)
  landen_configure_target(${target})
  target_include_directories(${target} PUBLIC "${PROJECT_SOURCE_DIR}/runtime")
endforeach()
