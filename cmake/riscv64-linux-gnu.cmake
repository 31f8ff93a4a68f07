set(CMAKE_SYSTEM_NAME Linux)
set(CMAKE_SYSTEM_PROCESSOR riscv64)
set(CMAKE_C_COMPILER_TARGET riscv64-linux-gnu)
include("${CMAKE_CURRENT_LIST_DIR}/Clang.cmake")
