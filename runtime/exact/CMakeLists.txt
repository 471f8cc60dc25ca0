# landen::exact. The command and the tests link its objects directly, to reach what it hides.

add_library(landen_exact_objects OBJECT
  certify/attempt.cpp certify/ball_step.cpp certify/balls.cpp certify/circle_mean.cpp
  certify/decimal.cpp certify/harmonics.cpp certify/integral.cpp certify/pole_search.cpp
  input/algebra.cpp input/cancel.cpp input/expression.cpp input/list.cpp input/problem.cpp
  input/text.cpp input/tokens.cpp
  system/band.cpp system/forms.cpp system/matrix_text.cpp
  system/stability.cpp system/state_space.cpp system/table.cpp system/transfer.cpp
  decimal_iterates.cpp exact.cpp exact_iterates.cpp norm.cpp refine.cpp)
# Reading text, and binding its names.
target_sources(landen_exact_objects PRIVATE
  input/binding.cpp input/complex_algebra.cpp input/display.cpp input/doubts.cpp
  input/even_powers.cpp input/functions.cpp input/heading.cpp input/latex.cpp input/layout.cpp
  input/names.cpp input/parser.cpp input/scanner.cpp input/si_prefix.cpp input/unexpected.cpp
  input/variable.cpp complex_integral.cpp)
# Formulas over columns of values.
target_sources(landen_exact_objects PRIVATE
  columns/bound_formula.cpp columns/certified_row.cpp columns/workers.cpp formula.cpp)
# Rational functions times cos, sin and exp.
target_sources(landen_exact_objects PRIVATE
  fourier/existence.cpp fourier/integral.cpp fourier/reduction.cpp fourier/waves.cpp)
landen_configure_target(landen_exact_objects)
target_include_directories(landen_exact_objects PUBLIC include)
target_link_libraries(landen_exact_objects PUBLIC landen_flint landen_runtime_headers fmt::fmt Threads::Threads)

add_library(landen_exact_internal STATIC)
target_link_libraries(landen_exact_internal PUBLIC landen_exact_objects)

add_library(landen_exact $<TARGET_OBJECTS:landen_exact_objects> $<TARGET_OBJECTS:landen_flint_objects>)
add_library(landen::exact ALIAS landen_exact)
landen_configure_library(landen_exact exact landen-exact)
target_include_directories(landen_exact PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
target_link_libraries(landen_exact PUBLIC landen_runtime PRIVATE FLINT::FLINT fmt::fmt Threads::Threads)
