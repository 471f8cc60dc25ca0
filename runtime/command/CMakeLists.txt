add_library(landen_command STATIC
  batch/block.cpp batch/csv_output.cpp batch/encoding.cpp batch/job.cpp batch/layout.cpp
  batch/records.cpp batch/stream.cpp
  batch.cpp closed_form.cpp h2.cpp integrate.cpp iterate.cpp plot.cpp request.cpp)
landen_configure_target(landen_command)
landen_precompile_headers(landen_command <filesystem>)
target_link_libraries(landen_command
  PUBLIC landen_exact_internal landen_io
  PRIVATE nlohmann_json::nlohmann_json)

add_executable(landen main.cpp)
landen_configure_target(landen)
target_link_libraries(landen PRIVATE landen_command CLI11::CLI11)
