# Compiler settings for every target.
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_C_STANDARD 11)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
# The harness mostly waits for compilers and runners, so -O2 would lengthen the build and speed nothing up.
set(CMAKE_CXX_FLAGS_RELEASE "-O1")
set(CMAKE_C_FLAGS_RELEASE "-O2")

# Designated initialisers leave out the members that keep their defaults.
add_compile_options(-Wall -Wextra -Wno-missing-field-initializers)
# A newer compiler's warning must not stop a user's build.
if(TICKMARK_TESTS)
  add_compile_options(-Werror)
endif()
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  # g++ 12 reports overlapping copies inside std::string that cannot happen.
  add_compile_options(-Wno-restrict)
  # Up to 512 MiB, the compiler then spends no time collecting its own garbage.
  add_compile_options(--param=ggc-min-heapsize=524288)
endif()

if(TICKMARK_SANITIZE)
  # The C programs run under an address-space limit, where AddressSanitizer cannot start.
  set(sanitizers -fsanitize=address,undefined -fno-sanitize-recover=all)
  add_compile_options("$<$<COMPILE_LANGUAGE:CXX>:${sanitizers};-D_GLIBCXX_ASSERTIONS>")
  add_link_options("$<$<LINK_LANGUAGE:CXX>:${sanitizers}>")
endif()

find_program(CCACHE ccache)
if(CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  # Without these two permissions, ccache passes over everything that uses a precompiled header.
  set(CMAKE_CXX_COMPILER_LAUNCHER ${CMAKE_COMMAND} -E env CCACHE_BASEDIR=${PROJECT_SOURCE_DIR}
                                  CCACHE_SLOPPINESS=pch_defines,time_macros ${CCACHE})
endif()

# A compiler that was installed apart may pass an option that only its own linker knows.
include(CheckLinkerFlag)
check_linker_flag(C -fuse-ld=gold GOLD_LINKS)
# gold warns of every symbol in Clang's sanitizer runtime.
if(GOLD_LINKS AND CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  add_link_options(-fuse-ld=gold)
endif()
