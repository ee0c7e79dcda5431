cmake_minimum_required(VERSION 3.20)
project(mine LANGUAGES C)

find_package(hygem 1 REQUIRED)

# Every .c file here goes into build/libmine.so.
file(GLOB sources CONFIGURE_DEPENDS *.c)
hygem_add_plugin(mine ${sources})
target_compile_options(mine PRIVATE -Wall -Wextra)
