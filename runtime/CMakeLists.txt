# landen::runtime. The command and the tests link its objects directly, to reach what it hides.

add_library(landen_runtime_headers INTERFACE)
target_include_directories(landen_runtime_headers INTERFACE
  "${CMAKE_CURRENT_SOURCE_DIR}/include" "${CMAKE_CURRENT_SOURCE_DIR}/src" "${LANDEN_TABLE_ROOT}")

function(landen_runtime_objects target)
  add_library(${target} OBJECT ${ARGN})
  landen_configure_target(${target})
  target_link_libraries(${target} PRIVATE landen_runtime_headers)
  # Link-time optimisation could move one instruction set's code into another's callers.
  set_target_properties(${target} PROPERTIES INTERPROCEDURAL_OPTIMIZATION OFF)
  target_compile_options(${target} PRIVATE -fno-math-errno)
  # -O3 gains nothing on straight-line code.
  target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O2>)
  if(TARGET landen_table)
    add_dependencies(${target} landen_table)
  endif()
  set(objects ${objects} $<TARGET_OBJECTS:${target}> PARENT_SCOPE)
endfunction()

landen_runtime_objects(landen_common
  src/c_interface.cpp src/integrate.cpp
  src/gradients/gradient.cpp src/integrals/weights.cpp
  src/iteration/circle_iterate.cpp src/iteration/iterate.cpp
  src/ladder/dispatch.cpp src/ladder/existence.cpp src/ladder/ladder.cpp src/ladder/plan.cpp
  src/ladder/row_vector.cpp src/ladder/wide_rungs.cpp src/numbers/dyadic.cpp)

# Few rows get this far, and inlined it would be the largest part of the runtime.
set_property(SOURCE src/ladder/wide_rungs.cpp PROPERTY COMPILE_OPTIONS $<$<CONFIG:Release>:-Os>)

# An instruction set is its number of lanes, which must be its own, and its compiler flags.
macro(landen_instruction_set name width)
  landen_runtime_objects(landen_${name} src/isa/engine.cpp src/isa/fixed_shapes.cpp src/isa/kernels.cpp)
  target_compile_definitions(landen_${name} PRIVATE LANDEN_WIDTH=${width})
  target_compile_options(landen_${name} PRIVATE -ffp-contract=fast ${ARGN})
  # The lanes are explicit, and the addresses of their rows are quicker to find one by one.
  target_compile_options(landen_${name} PRIVATE -fno-tree-vectorize)
  # Padding before jumps and functions gains no time in code this straight.
  target_compile_options(landen_${name} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-fno-align-jumps -fno-align-functions>)
  # GCC would copy a vector in parts, which stalls the load that follows.
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_GREATER_EQUAL 12
     AND ${width} GREATER 2)
    math(EXPR bits "64 * ${width}")
    target_compile_options(landen_${name} PRIVATE -mmove-max=${bits} -mstore-max=${bits}
      --param=sra-max-scalarization-size-Ospeed=512)
  endif()
endmacro()

# The fixed shapes need their loops unrolled whole.
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  set_property(SOURCE src/isa/fixed_shapes.cpp PROPERTY COMPILE_OPTIONS
    -fpeel-loops --param=max-completely-peel-times=40 --param=max-completely-peeled-insns=4000)
endif()

# Kernels throw nothing, and there are so many that their unwind tables count.
set_property(SOURCE src/isa/kernels.cpp PROPERTY COMPILE_OPTIONS
  -fno-exceptions -fno-asynchronous-unwind-tables)

landen_instruction_set(portable 2)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|AMD64|amd64)$")
  landen_instruction_set(avx2 4 -mavx2 -mfma)
  landen_instruction_set(avx512 8 -mavx512f -mavx512dq -mfma)
  target_compile_definitions(landen_common PRIVATE LANDEN_X86_ENGINES)
endif()

add_library(landen_runtime ${objects})
add_library(landen::runtime ALIAS landen_runtime)
landen_configure_library(landen_runtime runtime landen)
target_include_directories(landen_runtime PUBLIC
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> $<BUILD_INTERFACE:${LANDEN_TABLE_ROOT}>)
target_link_libraries(landen_runtime PRIVATE Threads::Threads)
# A C compiler does not add the C++ library by itself.
set(cxx_libraries ${CMAKE_CXX_IMPLICIT_LINK_LIBRARIES})
list(FILTER cxx_libraries INCLUDE REGEX "^(stdc\\+\\+|c\\+\\+|m)$")
set(LANDEN_CXX_LIBRARIES ${cxx_libraries} PARENT_SCOPE)
if(NOT BUILD_SHARED_LIBS)
  foreach(library IN LISTS cxx_libraries)
    target_link_libraries(landen_runtime INTERFACE $<$<LINK_LANGUAGE:C>:${library}>)
  endforeach()
endif()

if(LANDEN_BUILD_TOOLS OR LANDEN_BUILD_PYTHON)
  add_library(landen_runtime_internal STATIC ${objects})
  set_target_properties(landen_runtime_internal PROPERTIES LINKER_LANGUAGE CXX)
  target_link_libraries(landen_runtime_internal PUBLIC landen_runtime_headers Threads::Threads)
endif()
