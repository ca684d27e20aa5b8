# The two small C programs are built into tickmark, so that it is one file that always matches them.
file(GLOB launcher_sources sandbox/launcher/*.c)
file(GLOB runner_sources runner/program/*.c)
add_executable(tickmark-launcher ${launcher_sources})
add_executable(tickmark-runner ${runner_sources})
foreach(program tickmark-launcher tickmark-runner)
  target_compile_definitions(${program} PRIVATE _GNU_SOURCE)
  target_include_directories(${program} PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
  # Binding at start-up spares each forked case from doing it again.
  target_link_options(${program} PRIVATE -s LINKER:-z,now)
endforeach()

# They run on the user's own C library, which may be older than ours, so the launcher takes nothing from it.
target_link_options(tickmark-launcher PRIVATE -static)
# Where addresses are randomised widely, a movable program can land where an older AddressSanitizer puts its heap.
target_link_options(tickmark-runner PRIVATE -no-pie)

# A library uses only those above it.
tickmark_library(base FOLDERS base yaml value exam
                 LINKS OpenSSL::Crypto PkgConfig::lzma PkgConfig::utf8proc ICU::uc ${CCTZ} Threads::Threads yaml-cpp)
target_link_libraries(tickmark_base PUBLIC fmt::fmt PkgConfig::gmp)
set_source_files_properties(base/version.cpp PROPERTIES COMPILE_DEFINITIONS TICKMARK_VERSION="${PROJECT_VERSION}")

# The assets have a library of their own, since one that has generated sources waits for all those that it uses.
add_library(tickmark_assets STATIC)
target_include_directories(tickmark_assets PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(tickmark_assets INTERFACE tickmark_base)
tickmark_embed(sandbox PROGRAMS tickmark-launcher)
tickmark_embed(runner PROGRAMS tickmark-runner)
tickmark_embed(languages FILES abi/tickmark_plugin.h)
tickmark_embed(scaffold FILES ../docs/exam.schema.json)
foreach(part report review kit courses)
  tickmark_embed(${part})
endforeach()

tickmark_library(cases FOLDERS results generate solution cases
                 USES assets LINKS nlohmann_json::nlohmann_json ${re2_LINK_LIBRARIES})

tickmark_library(running FOLDERS sandbox rules intake runner USES cases LINKS PkgConfig::seccomp PkgConfig::archive)

tickmark_library(languages FOLDERS languages USES running)

tickmark_library(marking FOLDERS spec key marking setup USES languages)

tickmark_library(reports FOLDERS scoring feedback report USES cases LINKS nlohmann_json::nlohmann_json pugixml::pugixml)

tickmark_library(courses FOLDERS moderation review kit courses
                 USES marking reports LINKS nlohmann_json::nlohmann_json PkgConfig::httplib yaml-cpp)
# The web server's header is slow to compile, so its one file stays apart, and is seldom compiled again.
set_source_files_properties(review/http.cpp PROPERTIES COMPILE_OPTIONS -O0 SKIP_UNITY_BUILD_INCLUSION ON
                                                       SKIP_PRECOMPILE_HEADERS ON)

tickmark_library(commands FOLDERS batch verify check doctor scaffold cli USES courses LINKS CLI11::CLI11)
# Parsing one command line needs no optimiser, and CLI11 is slow under one.
set_source_files_properties(cli/command.cpp PROPERTIES COMPILE_OPTIONS -O0 SKIP_PRECOMPILE_HEADERS ON)

add_executable(tickmark cli/main.cpp)
target_link_libraries(tickmark PRIVATE tickmark_commands)
target_link_options(tickmark PRIVATE LINKER:--build-id=sha1)
set_target_properties(tickmark PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# Little time is spent in these, and the optimiser is most of the time that it takes to build them.
foreach(library running languages marking courses commands)
  target_compile_options(tickmark_${library} PRIVATE $<$<CONFIG:Release>:-Og>)
endforeach()
# Of the copies of a template, the linker keeps the first that it meets, which should be an optimised one.
foreach(library base cases reports)
  target_sources(tickmark PRIVATE $<TARGET_OBJECTS:tickmark_${library}>)
endforeach()
