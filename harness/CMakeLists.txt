# One library for each folder, in the order of the flow: a part uses only those above it.
tickmark_part(base LINKS OpenSSL::Crypto PkgConfig::lzma PkgConfig::utf8proc ICU::uc ${CCTZ} Threads::Threads)
target_link_libraries(tickmark_base PUBLIC fmt::fmt PkgConfig::gmp)
set_source_files_properties(base/version.cpp PROPERTIES COMPILE_DEFINITIONS TICKMARK_VERSION="${PROJECT_VERSION}")

tickmark_part(yaml USES base LINKS yaml-cpp)

tickmark_part(value USES base)

tickmark_part(exam USES value yaml)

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

tickmark_part(sandbox USES base LINKS PkgConfig::seccomp)
tickmark_embed(sandbox PROGRAMS tickmark-launcher)

tickmark_part(results USES exam LINKS nlohmann_json::nlohmann_json)

tickmark_part(scoring USES results)

tickmark_part(generate USES exam)

tickmark_part(solution USES results)

tickmark_part(rules USES exam)

tickmark_part(cases USES solution generate LINKS ${re2_LINK_LIBRARIES})

tickmark_part(spec USES cases)

tickmark_part(intake USES results LINKS PkgConfig::archive)

tickmark_part(key USES spec)

tickmark_part(marking USES key intake rules)

tickmark_part(runner USES sandbox solution)
tickmark_embed(runner PROGRAMS tickmark-runner)

tickmark_part(languages USES runner intake rules)
tickmark_embed(languages FILES abi/tickmark_plugin.h)

tickmark_part(setup USES languages key)

tickmark_part(feedback USES scoring)

tickmark_part(report USES feedback LINKS nlohmann_json::nlohmann_json pugixml::pugixml)
tickmark_embed(report)

tickmark_part(moderation USES report intake)

tickmark_part(review USES moderation setup LINKS nlohmann_json::nlohmann_json PkgConfig::httplib)
tickmark_embed(review)
# The web server's header is slow to compile, so its one file stays apart, and is seldom compiled again.
set_source_files_properties(review/http.cpp PROPERTIES COMPILE_OPTIONS -O0 SKIP_UNITY_BUILD_INCLUSION ON
                                                       SKIP_PRECOMPILE_HEADERS ON)

tickmark_part(kit USES marking setup scoring)
tickmark_embed(kit)

tickmark_part(courses USES kit report LINKS nlohmann_json::nlohmann_json yaml-cpp)
tickmark_embed(courses)

tickmark_part(batch USES setup courses)

tickmark_part(verify USES courses)

tickmark_part(check USES setup marking report)

tickmark_part(doctor USES languages)

tickmark_part(scaffold USES languages)
tickmark_embed(scaffold FILES ../docs/exam.schema.json)

tickmark_part(cli USES batch check doctor kit verify scaffold review LINKS CLI11::CLI11)
# Parsing one command line needs no optimiser, and CLI11 is slow under one.
set_source_files_properties(cli/command.cpp PROPERTIES COMPILE_OPTIONS -O0 SKIP_PRECOMPILE_HEADERS ON)

add_executable(tickmark cli/main.cpp)
target_link_libraries(tickmark PRIVATE tickmark_cli)
target_link_options(tickmark PRIVATE LINKER:--build-id=sha1)
set_target_properties(tickmark PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# Little time is spent in these parts, and the optimiser is most of the time that it takes to build them.
foreach(part yaml exam sandbox scoring solution rules spec intake key marking languages setup feedback moderation review
             kit courses batch verify check doctor scaffold cli)
  target_compile_options(tickmark_${part} PRIVATE $<$<CONFIG:Release>:-Og>)
endforeach()
# Of the copies of a template, the linker keeps the first that it meets, which should be an optimised one.
foreach(part base value results report)
  target_sources(tickmark PRIVATE $<TARGET_OBJECTS:tickmark_${part}>)
endforeach()
