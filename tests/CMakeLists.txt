# Unit tests mirror harness/, a folder for each part. The end-to-end tests in e2e/ run under pytest.
find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)

file(GLOB unit_sources CONFIGURE_DEPENDS */*_test.cpp)
add_executable(unit_tests ${unit_sources})
target_include_directories(unit_tests PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
# Optimising the tests themselves would triple their build time and gain nothing.
target_compile_options(unit_tests PRIVATE -O0)
if(TICKMARK_UNITY)
  # A part's tests are compiled as one file.
  set_target_properties(unit_tests PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  foreach(source IN LISTS unit_sources)
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(GET folder FILENAME part)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${part})
  endforeach()
  target_precompile_headers(unit_tests PRIVATE ${PROJECT_SOURCE_DIR}/scripts/cmake/precompiled.hpp <gmock/gmock.h>)
endif()
target_link_libraries(unit_tests PRIVATE tickmark_commands GTest::gmock GTest::gtest_main rapidcheck)
add_test(NAME unit_tests COMMAND unit_tests --gtest_brief=1)

# The main exam's model answer, against the declarations that tickmark generates for it.
if(NOT TICKMARK_SANITIZE)
  set(exam ${PROJECT_SOURCE_DIR}/specs/expression-parsing)
  set(declarations ${PROJECT_BINARY_DIR}/expression-parsing)
  add_custom_command(
    OUTPUT ${declarations}/exam.hpp
    COMMAND ${CMAKE_COMMAND} -E rm -rf ${declarations}
    COMMAND tickmark starter ${exam} --lang cpp --out ${declarations}
    DEPENDS tickmark ${exam}/exam.yaml
    VERBATIM)
  add_executable(reference_tests reference/expression_parsing.cpp ${declarations}/exam.hpp
                                 ${PROJECT_SOURCE_DIR}/reference/expression-parsing/parser.cpp)
  target_include_directories(reference_tests SYSTEM PRIVATE ${declarations})
  target_compile_options(reference_tests PRIVATE -O0)
  target_link_libraries(reference_tests PRIVATE GTest::gtest_main)
  add_test(NAME reference_tests COMMAND reference_tests --gtest_brief=1)
endif()

add_subdirectory(abi)
add_subdirectory(fuzz)
