# Fails if code compiled for a wider instruction set defines a function that the linker could give
# to other callers too. Needs NM and OBJECTS.

set(checked 0)
foreach(object IN LISTS OBJECTS)
  execute_process(COMMAND "${NM}" --defined-only "${object}" OUTPUT_VARIABLE listing
    COMMAND_ERROR_IS_FATAL ANY)
  string(REGEX MATCHALL " [TW] [^\n]+" symbols "${listing}")
  math(EXPR checked "${checked} + 1")
  # Its own: on vectors or lanes of its width.
  list(FILTER symbols EXCLUDE REGEX "Dv[48]_|([Ll]anes|LaneMask|engine)ILi[48]E|__clang_call_terminate")
  foreach(symbol IN LISTS symbols)
    string(SUBSTRING "${symbol}" 3 -1 name)
    execute_process(COMMAND objdump "--disassemble=${name}" "${object}" OUTPUT_VARIABLE code
      COMMAND_ERROR_IS_FATAL ANY)
    if(code MATCHES "\tv[a-z0-9]+ ")
      message(SEND_ERROR "${object} has AVX code in the shared function ${name}")
    endif()
  endforeach()
endforeach()
if(checked EQUAL 0)
  message(FATAL_ERROR "no objects were checked")
endif()
