# landen::exact. The command and the tests link its objects directly, to reach what it hides.

add_library(landen_exact_objects OBJECT
  integrals/attempt.cpp integrals/ball_step.cpp integrals/balls.cpp integrals/circle_mean.cpp
  integrals/decimal.cpp integrals/harmonics.cpp integrals/integral.cpp integrals/pole_search.cpp
  algebra/algebra.cpp algebra/cancel.cpp text/expression.cpp text/list.cpp algebra/problem.cpp
  text/characters.cpp
  norms/band.cpp formula/forms.cpp text/matrix_text.cpp norms/response.cpp
  norms/stability.cpp norms/state_space.cpp norms/table.cpp norms/transfer.cpp
  iterates/decimal_iterates.cpp door/exact.cpp iterates/exact_iterates.cpp norms/norm.cpp integrals/refine.cpp)
# Reading text, and binding its names.
target_sources(landen_exact_objects PRIVATE
  text/display.cpp text/even_powers.cpp text/functions.cpp
  text/heading.cpp text/integral_form.cpp text/latex.cpp
  text/layout.cpp text/parser.cpp text/scanner.cpp text/tokens.cpp
  text/unexpected.cpp
  formula/binding.cpp algebra/complex_algebra.cpp formula/doubts.cpp text/names.cpp formula/products.cpp
  text/si_prefix.cpp formula/variable.cpp door/complex_integral.cpp)
# Rational functions times cos, sin and exp.
target_sources(landen_exact_objects PRIVATE
  waves/existence.cpp waves/integral.cpp waves/reduction.cpp waves/waves.cpp)
# Existence, zero, quadrature, principal values, and the algebra that they rest on.
target_sources(landen_exact_objects PRIVATE
  door/certify.cpp integrals/existence.cpp quadrature/straight_line.cpp integrals/integrand.cpp
  integrals/principal_value.cpp quadrature/quadrature.cpp integrals/repeated_poles.cpp integrals/zero.cpp
  algebra/algebra_roots.cpp formula/balance.cpp)
landen_configure_target(landen_exact_objects)
target_include_directories(landen_exact_objects PUBLIC include)
target_link_libraries(landen_exact_objects PUBLIC landen_flint landen_runtime_headers fmt::fmt)

# What only the front ends use. Formulas over columns of values need the runtime's insides.
add_library(landen_exact_internal STATIC
  formula/bound_formula.cpp door/certified_row.cpp quick/circuit.cpp quick/enclosure.cpp
  quick/expanded_rows.cpp quick/quick_rows.cpp quick/recipe.cpp quick/wire_algebra.cpp
  door/workers.cpp door/formula.cpp door/iteration.cpp)
landen_configure_target(landen_exact_internal)
target_link_libraries(landen_exact_internal PUBLIC landen_exact_objects landen_runtime_internal)
foreach(name portable avx2 avx512)
  if(NOT TARGET landen_${name})
    continue()
  endif()
  set(lanes landen_lanes_${name})
  add_library(${lanes} OBJECT quick/lanes.cpp)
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
