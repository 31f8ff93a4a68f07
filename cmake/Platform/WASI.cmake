# CMake knows WASI only from version 3.31. Nothing needs setting to build a static library.
