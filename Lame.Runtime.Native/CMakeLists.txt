cmake_minimum_required(VERSION 3.21)

if(NOT DEFINED CMAKE_C_COMPILER AND NOT DEFINED CMAKE_TOOLCHAIN_FILE)
    find_program(CMAKE_C_COMPILER NAMES clang-22 clang-21 clang-20 clang-19 clang REQUIRED)
endif()
set(CMAKE_BUILD_TYPE Release CACHE STRING "Release or Debug")

project(LameRuntime C)

option(LAME_BUILD_TESTS "Build the programs of tests/runtime for ctest" OFF)
option(LAME_BUILD_FUZZERS "Build the libFuzzer targets of tests/fuzz; implies the sanitizers" OFF)
include(../cmake/CompileOptions.cmake)

# A folder named after a system, at any depth, is compiled for that system alone; posix/ serves both Linux and WASI.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" src/*.c)
if(WIN32)
    list(FILTER sources EXCLUDE REGEX "/(linux|wasi|posix)/")
elseif(CMAKE_SYSTEM_NAME STREQUAL "Linux")
    list(FILTER sources EXCLUDE REGEX "/(windows|wasi)/")
else()
    list(FILTER sources EXCLUDE REGEX "/(linux|windows)/")
endif()

add_library(lame_runtime STATIC ${sources})
target_include_directories(lame_runtime PUBLIC include src)
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
    target_link_libraries(lame_runtime INTERFACE m pthread ${CMAKE_DL_LIBS})
endif()

if(LAME_BUILD_TESTS)
    enable_testing()
    add_subdirectory(../tests/runtime tests)
endif()
if(LAME_BUILD_FUZZERS)
    add_subdirectory(../tests/fuzz fuzz)
endif()
