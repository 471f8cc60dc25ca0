# Sets LANDEN_PYTHON, unless it is given, to an interpreter that has the modules which this build
# needs. The python3 on the PATH is not always the one that the system's packages are for.

set(modules numpy)
if(BUILD_TESTING)
  list(APPEND modules sympy)
endif()
if(LANDEN_BUILD_PYTHON)
  list(APPEND modules pybind11 setuptools wheel)
endif()
if(BUILD_TESTING AND LANDEN_BUILD_PYTHON)
  list(APPEND modules matplotlib pandas pytest scipy)
endif()

foreach(candidate python3 /usr/bin/python3)
  if(NOT LANDEN_PYTHON)
    execute_process(COMMAND ${candidate} -c
      "import importlib.util as u, sys; all(map(u.find_spec, sys.argv[1:])) and print(sys.executable)"
      ${modules} OUTPUT_VARIABLE LANDEN_PYTHON OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
  endif()
endforeach()
if(NOT LANDEN_PYTHON)
  list(JOIN modules ", " modules)
  message(WARNING "Found no python3 with all of ${modules}; what needs them will fail")
  find_program(LANDEN_ANY_PYTHON python3)
  set(LANDEN_PYTHON "${LANDEN_ANY_PYTHON}")
endif()
