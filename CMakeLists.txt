cmake_minimum_required(VERSION 3.22)
project(tickmark VERSION 0.1.0 DESCRIPTION "Marks programming exams" LANGUAGES C CXX)

option(TICKMARK_TESTS "Build the tests" OFF)
option(TICKMARK_UNITY "Compile each library as one file" ON)
option(TICKMARK_SANITIZE "Build with AddressSanitizer and UBSan" OFF)
option(TICKMARK_FUZZ "Link the fuzz targets with libFuzzer; needs clang" OFF)

include(scripts/cmake/Settings.cmake)
include(scripts/cmake/Dependencies.cmake)
include(scripts/cmake/Targets.cmake)

add_subdirectory(harness)
include(scripts/cmake/Install.cmake)
if(TICKMARK_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
