# landen::exact. The command and the tests link its objects directly, to reach what it hides.

# The sources of a room, by their names without the ending.
function(landen_room target room)
  list(TRANSFORM ARGN REPLACE "(.+)" "${room}/\\1.cpp" OUTPUT_VARIABLE sources)
  target_sources(${target} PRIVATE ${sources})
endfunction()

add_library(landen_exact_objects OBJECT)
landen_room(landen_exact_objects text
  characters display even_powers expression functions grid heading integral_form latex layout names
  parser scanner second_readings si_prefix tokens unexpected)
landen_room(landen_exact_objects formula
  balance binding doubts forms graph half_angle products realization terms variable)
landen_room(landen_exact_objects algebra
  algebra algebra_roots algebra_waves cancel complex_algebra confirm problem)
landen_room(landen_exact_objects integrals
  attempt ball_step balls circle_mean decimal existence harmonics integral integrand pole_search
  principal_value refine repeated_poles zero)
landen_room(landen_exact_objects norms band norm response stability state_space table transfer)
landen_room(landen_exact_objects quadrature evaluation quadrature straight_line)
landen_room(landen_exact_objects waves
  antiderivative existence exponential_integral integral partial_fractions periods waves)
landen_room(landen_exact_objects door certify exact norm results)
landen_configure_target(landen_exact_objects)
landen_precompile_headers(landen_exact_objects <support/flint/api.hpp>)
target_include_directories(landen_exact_objects PUBLIC include)
target_link_libraries(landen_exact_objects PUBLIC landen_flint landen_runtime_headers fmt::fmt)

# What only the front ends use. Formulas over columns of values need the runtime's insides.
add_library(landen_exact_internal STATIC)
landen_room(landen_exact_internal text array array_tokens cells number_cell printed_array sheet)
landen_room(landen_exact_internal formula bound_formula)
landen_room(landen_exact_internal closed_forms
  conditions expansion field integral norm notation residues simplify spelling tables witness)
landen_room(landen_exact_internal iterates decimal_iterates exact_iterates)
landen_room(landen_exact_internal quick
  circuit enclosure expanded_rows fourier_rows piece_sums principal_parts quick_rows recipe
  sections wire_algebra wire_waves)
landen_room(landen_exact_internal door certified_row closed_form formula iteration)

file(GLOB_RECURSE files CONFIGURE_DEPENDS *pp ../command/*pp ../python/*pp)
set(check "${PROJECT_SOURCE_DIR}/cmake/check-includes.cmake")
add_custom_command(OUTPUT includes.checked
  COMMAND "${CMAKE_COMMAND}" "-DRUNTIME=${PROJECT_SOURCE_DIR}/runtime" -P "${check}"
  COMMAND "${CMAKE_COMMAND}" -E touch includes.checked
  DEPENDS ${files} "${check}" VERBATIM)
target_sources(landen_exact_internal PRIVATE includes.checked)
landen_configure_target(landen_exact_internal)
landen_precompile_headers(landen_exact_internal)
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
