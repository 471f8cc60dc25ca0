# landen_generate_kernels(<target> PAIRS <degree>:<order>... [MAX_SIZE <size>])
#
# Generates a kernel for each pair when the target is built. The target includes it as
# <landen/kernels/p10_m5.hpp>, and landen::iterate<10, 5> then runs it. The generator is the
# package's own, or else LANDEN_GENERATOR or the landen-gen on the PATH.
function(landen_generate_kernels target)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "MAX_SIZE" "PAIRS")
  if(NOT arg_PAIRS OR arg_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "Usage: landen_generate_kernels(<target> PAIRS 10:5 ... [MAX_SIZE <size>])")
  endif()
  if(TARGET landen::gen)
    set(generator "$<TARGET_FILE:landen::gen>")
  else()
    find_program(LANDEN_GENERATOR landen-gen REQUIRED)
    set(generator "${LANDEN_GENERATOR}")
  endif()
  set(limit "")
  if(arg_MAX_SIZE)
    set(limit --max-size ${arg_MAX_SIZE})
  endif()

  set(root "${CMAKE_CURRENT_BINARY_DIR}/landen-kernels/${target}")
  foreach(pair IN LISTS arg_PAIRS)
    if(NOT pair MATCHES "^([0-9]+):([0-9]+)$")
      message(FATAL_ERROR "landen_generate_kernels: '${pair}' is not DEGREE:ORDER, as in 10:5")
    endif()
    set(name "p${CMAKE_MATCH_1}_m${CMAKE_MATCH_2}")
    set(header "${root}/landen/kernels/${name}.hpp")
    add_custom_command(OUTPUT "${header}"
      COMMAND "${CMAKE_COMMAND}" -E make_directory "${root}/landen/kernels"
      COMMAND "${generator}" kernel -p ${CMAKE_MATCH_1} -m ${CMAKE_MATCH_2} -o "${header}" ${limit}
      DEPENDS "${generator}"
      COMMENT "Generating the Landen kernel ${name}" VERBATIM)
    # A target of its own, since the user's may be defined in another folder.
    add_custom_target(${target}_landen_${name} DEPENDS "${header}")
    add_dependencies(${target} ${target}_landen_${name})
  endforeach()

  get_target_property(type ${target} TYPE)
  if(type STREQUAL "INTERFACE_LIBRARY")
    target_include_directories(${target} INTERFACE "$<BUILD_INTERFACE:${root}>")
  else()
    target_include_directories(${target} PUBLIC "$<BUILD_INTERFACE:${root}>")
  endif()
endfunction()
