# Fails if a file in FOLDER includes anything of Landen's but its own folder's headers, the public
# ones, support/io, and the few of exact/ that are made for front ends.

set(doors "door/[a-z_]+" base/limits norms/norm)
list(JOIN doors "|" doors)
get_filename_component(own "${FOLDER}" NAME)
get_filename_component(runtime "${FOLDER}" DIRECTORY)
set(allowed "^((${own}|support/io)/[a-z_/]+|exact/(${doors}))\\.hpp$")

file(GLOB_RECURSE files "${FOLDER}/*.cpp" "${FOLDER}/*.hpp")
if(NOT files)
  message(FATAL_ERROR "${FOLDER} has no files to check")
endif()
foreach(file IN LISTS files)
  file(STRINGS "${file}" lines REGEX "^[ \t]*#[ \t]*include")
  foreach(line IN LISTS lines)
    string(REGEX MATCH "([\"<])([^\">]+)" unused "${line}")
    set(header "${CMAKE_MATCH_2}")
    # Angle brackets would find our headers too. Those of the standard library have no ending.
    if(CMAKE_MATCH_1 STREQUAL "\"" OR (header MATCHES "\\.hpp$"
       AND (EXISTS "${runtime}/${header}" OR EXISTS "${runtime}/src/${header}")))
      if(NOT header MATCHES "${allowed}")
        message(SEND_ERROR "${file} includes ${header}, which is not for front ends")
      endif()
    endif()
  endforeach()
endforeach()
