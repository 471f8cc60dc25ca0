# The Python package, ready to import from the folder python/ of the build.

set(Python_EXECUTABLE "${LANDEN_PYTHON}")
find_package(Python 3.9 REQUIRED COMPONENTS Interpreter Development.Module)
execute_process(COMMAND "${LANDEN_PYTHON}" -m pybind11 --cmakedir
  OUTPUT_VARIABLE pybind11_folder OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
find_package(pybind11 2.10 CONFIG REQUIRED HINTS "${pybind11_folder}")

set(package "${PROJECT_BINARY_DIR}/python/landen")
Python_add_library(landen_python MODULE WITH_SOABI
  certified.cpp estimate.cpp gil.cpp module.cpp program.cpp ratios.cpp)
landen_configure_target(landen_python)
set_target_properties(landen_python PROPERTIES OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY "${package}")
target_link_libraries(landen_python PRIVATE landen_exact_internal pybind11::headers)
# The time goes into the libraries, and the glue is slow to optimise.
set_source_files_properties(certified.cpp module.cpp program.cpp PROPERTIES
  COMPILE_OPTIONS $<$<CONFIG:Release>:-O1>)

file(GLOB files CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}/landen" landen/*.py landen/*.pyi)
file(MAKE_DIRECTORY "${package}")
foreach(name IN LISTS files ITEMS py.typed)
  file(CREATE_LINK "${CMAKE_CURRENT_SOURCE_DIR}/landen/${name}" "${package}/${name}" SYMBOLIC)
endforeach()

# For cmake/quickstart, which makes a virtual environment with this interpreter.
file(WRITE "${PROJECT_BINARY_DIR}/python/interpreter" "${LANDEN_PYTHON}")
