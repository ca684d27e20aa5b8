# One library for each folder, in the order of the flow: a part uses only those above it.
tickmark_part(base LINKS OpenSSL::Crypto PkgConfig::utf8proc Threads::Threads)
target_link_libraries(tickmark_base PUBLIC fmt::fmt PkgConfig::gmp)
set_source_files_properties(base/version.cpp PROPERTIES COMPILE_DEFINITIONS TICKMARK_VERSION="${PROJECT_VERSION}")

tickmark_part(value USES base)

tickmark_part(spec USES value LINKS yaml-cpp)

tickmark_part(results USES spec LINKS nlohmann_json::nlohmann_json)

tickmark_part(intake USES results LINKS PkgConfig::archive yaml-cpp)

tickmark_part(scoring USES results)

tickmark_part(report USES intake scoring LINKS nlohmann_json::nlohmann_json pugixml::pugixml)
tickmark_embed(report)

tickmark_part(moderation USES report)

tickmark_part(cli USES results report moderation LINKS CLI11::CLI11)
# Parsing one command line needs no optimiser, and CLI11 is slow under one.
set_source_files_properties(cli/command.cpp PROPERTIES COMPILE_OPTIONS -O0)

add_executable(tickmark cli/main.cpp)
target_link_libraries(tickmark PRIVATE tickmark_cli)
target_link_options(tickmark PRIVATE LINKER:--build-id=sha1)
set_target_properties(tickmark PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
