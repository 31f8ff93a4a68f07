# The options that the runtime, its tests and its fuzzers are all compiled with.

option(LAME_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)

set(CMAKE_C_STANDARD 17)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_C_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
    set(CMAKE_POSITION_INDEPENDENT_CODE ON)
endif()

add_compile_definitions(_GNU_SOURCE _FILE_OFFSET_BITS=64)
add_compile_options(
    -Wall -Wextra -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wformat=2 -Werror
    # A request to unroll is a hint, which a target without vectors need not follow.
    -Wno-pass-failed
    # The linker drops whatever a program cannot reach.
    -ffunction-sections -fdata-sections
    # Every target rounds alike; a kernel that wants a fused multiply-add asks for one.
    -ffp-contract=off -fno-math-errno
    # The library's bytes do not depend on where it was built.
    "-ffile-prefix-map=${CMAKE_SOURCE_DIR}=.")

if(LAME_SANITIZE OR LAME_BUILD_FUZZERS)
    add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer -gline-tables-only)
    add_link_options(-fsanitize=address,undefined)
endif()
if(LAME_BUILD_FUZZERS)
    add_compile_options(-fsanitize=fuzzer-no-link)
endif()
