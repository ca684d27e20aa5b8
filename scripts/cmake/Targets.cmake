# The library headers that most parts include, compiled once.
file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/precompiled.cpp CONTENT "")
add_library(precompiled OBJECT ${PROJECT_BINARY_DIR}/precompiled.cpp)
target_link_libraries(precompiled PRIVATE fmt::fmt PkgConfig::gmp)
target_precompile_headers(precompiled PRIVATE ${CMAKE_CURRENT_LIST_DIR}/precompiled.hpp)

# tickmark_library(NAME FOLDERS folder... [USES name...] [LINKS library...])
# Makes the library tickmark_NAME from every .cpp file under those folders of harness/, apart from their assets.
function(tickmark_library name)
  cmake_parse_arguments(LIBRARY "" "" "FOLDERS;USES;LINKS" ${ARGN})
  list(TRANSFORM LIBRARY_FOLDERS APPEND /*.cpp OUTPUT_VARIABLE patterns)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} ${patterns})
  list(FILTER sources EXCLUDE REGEX "/assets/|^cli/main\\.cpp$")
  add_library(tickmark_${name} STATIC ${sources})
  target_include_directories(tickmark_${name} PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
  list(TRANSFORM LIBRARY_USES PREPEND tickmark_)
  target_link_libraries(tickmark_${name} PUBLIC ${LIBRARY_USES} PRIVATE ${LIBRARY_LINKS})
  # Reading headers and instantiating templates is most of a file's cost, and a library's files share both.
  if(TICKMARK_UNITY)
    set_target_properties(tickmark_${name} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
    target_precompile_headers(tickmark_${name} REUSE_FROM precompiled)
  endif()
endfunction()

# tickmark_embed(PART [FILES file...] [PROGRAMS target...])
# Defines tickmark::PART_assets() in tickmark_assets. It returns every file in an assets folder under harness/PART,
# named by its path from there without "assets/"; and FILES and PROGRAMS, each named by its file name.
function(tickmark_embed part)
  cmake_parse_arguments(EMBED "" "" "FILES;PROGRAMS" ${ARGN})
  file(GLOB_RECURSE names CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/${part} ${part}/*)
  list(FILTER names INCLUDE REGEX "(^|/)assets/")
  list(FILTER names EXCLUDE REGEX "__pycache__")
  set(paths ${names})
  list(TRANSFORM paths PREPEND ${CMAKE_CURRENT_SOURCE_DIR}/${part}/)
  list(TRANSFORM names REPLACE "assets/" "")
  foreach(file IN LISTS EMBED_FILES)
    get_filename_component(name ${file} NAME)
    list(APPEND names ${name})
    list(APPEND paths ${CMAKE_CURRENT_SOURCE_DIR}/${file})
  endforeach()
  foreach(program IN LISTS EMBED_PROGRAMS)
    list(APPEND names ${program})
    list(APPEND paths $<TARGET_FILE:${program}>)
  endforeach()
  set(output ${CMAKE_CURRENT_BINARY_DIR}/${part}_assets.cpp)
  set(script ${PROJECT_SOURCE_DIR}/scripts/cmake/Embed.cmake)
  add_custom_command(
    OUTPUT ${output}
    COMMAND ${CMAKE_COMMAND} -DPART=${part} "-DNAMES=${names}" "-DPATHS=${paths}" -DOUTPUT=${output} -P ${script}
    DEPENDS ${paths} ${script}
    VERBATIM)
  target_sources(tickmark_assets PRIVATE ${output})
endfunction()
