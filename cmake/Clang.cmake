# What the toolchain files share: one Clang builds the runtime for every target.
find_program(CMAKE_C_COMPILER NAMES clang-22 clang-21 clang-20 clang-19 clang REQUIRED)

# Only a static library is built, so the compiler's checks need no linker for the target.
set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)
