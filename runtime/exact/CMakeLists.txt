# landen::exact. The command and the tests link its objects directly, to reach what it hides.

add_library(landen_exact_objects OBJECT
  certify/attempt.cpp certify/ball_step.cpp certify/balls.cpp certify/circle_mean.cpp
  certify/decimal.cpp certify/harmonics.cpp certify/integral.cpp certify/pole_search.cpp
  input/algebra.cpp input/cancel.cpp input/expression.cpp input/list.cpp input/problem.cpp
  input/text.cpp
  system/band.cpp system/forms.cpp system/matrix_text.cpp system/response.cpp
  system/stability.cpp system/state_space.cpp system/table.cpp system/transfer.cpp
  decimal_iterates.cpp exact.cpp exact_iterates.cpp norm.cpp refine.cpp)
# Reading text, and binding its names.
target_sources(landen_exact_objects PRIVATE
  input/syntax/display.cpp input/syntax/even_powers.cpp input/syntax/functions.cpp
  input/syntax/heading.cpp input/syntax/integral_form.cpp input/syntax/latex.cpp
  input/syntax/layout.cpp input/syntax/parser.cpp input/syntax/scanner.cpp input/syntax/tokens.cpp
  input/syntax/unexpected.cpp
  input/binding.cpp input/complex_algebra.cpp input/doubts.cpp input/names.cpp input/products.cpp
  input/si_prefix.cpp input/variable.cpp complex_integral.cpp)
# Rational functions times cos, sin and exp.
target_sources(landen_exact_objects PRIVATE
  fourier/existence.cpp fourier/integral.cpp fourier/reduction.cpp fourier/waves.cpp)
# Existence, zero, quadrature, principal values, and the algebra that they rest on.
target_sources(landen_exact_objects PRIVATE
  certify/certify.cpp certify/existence.cpp certify/straight_line.cpp certify/integrand.cpp
  certify/principal_value.cpp certify/quadrature.cpp certify/repeated_poles.cpp certify/zero.cpp
  input/algebra_roots.cpp input/balance.cpp)
landen_configure_target(landen_exact_objects)
target_include_directories(landen_exact_objects PUBLIC include)
target_link_libraries(landen_exact_objects PUBLIC landen_flint landen_runtime_headers fmt::fmt)

# What only the front ends use. Formulas over columns of values need the runtime's insides.
add_library(landen_exact_internal STATIC
  columns/bound_formula.cpp columns/certified_row.cpp columns/circuit.cpp columns/enclosure.cpp
  columns/expanded_rows.cpp columns/quick_rows.cpp columns/recipe.cpp columns/wire_algebra.cpp
  columns/workers.cpp formula.cpp iteration.cpp)
landen_configure_target(landen_exact_internal)
target_link_libraries(landen_exact_internal PUBLIC landen_exact_objects landen_runtime_internal)
foreach(name portable avx2 avx512)
  if(NOT TARGET landen_${name})
    continue()
  endif()
  set(lanes landen_lanes_${name})
  add_library(${lanes} OBJECT columns/lanes.cpp)
  landen_configure_target(${lanes})
  target_include_directories(${lanes} PRIVATE "${PROJECT_SOURCE_DIR}/runtime")
  target_link_libraries(${lanes} PRIVATE landen_runtime_headers)
  # Compiled as the runtime's own code for this instruction set is.
  foreach(property COMPILE_DEFINITIONS COMPILE_OPTIONS INTERPROCEDURAL_OPTIMIZATION)
    get_target_property(value landen_${name} ${property})
    set_property(TARGET ${lanes} PROPERTY ${property} ${value})
  endforeach()
  target_sources(landen_exact_internal PRIVATE $<TARGET_OBJECTS:${lanes}>)
endforeach()
if(TARGET landen_avx2)
  target_compile_definitions(landen_exact_internal PRIVATE LANDEN_X86_ENGINES)
endif()

add_library(landen_exact $<TARGET_OBJECTS:landen_exact_objects> $<TARGET_OBJECTS:landen_flint_objects>)
add_library(landen::exact ALIAS landen_exact)
landen_configure_library(landen_exact exact landen-exact)
target_include_directories(landen_exact PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
target_link_libraries(landen_exact PUBLIC landen_runtime PRIVATE FLINT::FLINT fmt::fmt)
