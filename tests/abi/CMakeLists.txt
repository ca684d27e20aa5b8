# The header must compile alone as strict C11 and C++20, with the same layout in both.
configure_file(layout.c layout.cpp COPYONLY)
add_library(abi_layout OBJECT layout.c ${CMAKE_CURRENT_BINARY_DIR}/layout.cpp ${PROJECT_SOURCE_DIR}/harness/abi/example/lists.c)
set_target_properties(abi_layout PROPERTIES C_EXTENSIONS OFF)
target_compile_options(abi_layout PRIVATE -pedantic-errors)
target_include_directories(abi_layout PRIVATE ${PROJECT_SOURCE_DIR}/harness/abi)
