include("${PROJECT_SOURCE_DIR}/cmake/pairs.cmake")

function(landen_embed variable path)
  file(READ "${path}" content)
  set(${variable} "${content}" PARENT_SCOPE)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${path}")
endfunction()
landen_embed(license "${PROJECT_SOURCE_DIR}/LICENSE")
foreach(name citation.bib conventions.html introduction.html style.css)
  string(MAKE_C_IDENTIFIER ${name} variable)
  landen_embed(${variable} "${CMAKE_CURRENT_SOURCE_DIR}/archive/site/${name}")
endforeach()
configure_file(embedded.hpp.in embedded.hpp @ONLY)

add_library(landen_generator STATIC
  archive/build.cpp archive/manifest.cpp archive/pages.cpp archive/sha256.cpp
  archive/spot_check.cpp archive/statements.cpp archive/verify.cpp
  circuit/builder.cpp circuit/integrator.cpp circuit/proof.cpp circuit/rounding.cpp circuit/step.cpp
  formula/agm_schedule.cpp formula/expansion.cpp formula/formula.cpp formula/norm_route.cpp
  formula/paper_steps.cpp
  print/agm_file.cpp print/cpp_files.cpp print/cpp_function.cpp print/formats.cpp
  print/formula_file.cpp print/notation.cpp
  pair.cpp table.cpp)
landen_configure_target(landen_generator)
landen_precompile_headers(landen_generator <filesystem>)
# The runtime's folders are here for the looped forms, which the circuits unroll, and the workers.
target_include_directories(landen_generator PUBLIC
  "${PROJECT_SOURCE_DIR}" "${PROJECT_BINARY_DIR}" "${PROJECT_SOURCE_DIR}/runtime/include"
  "${PROJECT_SOURCE_DIR}/runtime/src")
target_link_libraries(landen_generator
  PUBLIC landen_flint landen_io fmt::fmt Threads::Threads PRIVATE nlohmann_json::nlohmann_json)

add_executable(landen-gen main.cpp)
add_executable(landen::gen ALIAS landen-gen)
landen_configure_target(landen-gen)
set_target_properties(landen-gen PROPERTIES EXPORT_NAME gen)
target_link_libraries(landen-gen PRIVATE landen_generator CLI11::CLI11)
