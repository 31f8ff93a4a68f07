/* Headers that NumPy would not write today. Those that it does write are tested against NumPy itself. */
#include "files/loading.h"

#define ONE_BYTE "{'descr': '|u1', 'fortran_order': False, "

/* Each is followed by the bytes 1 to 4. */
static const file_case headers[] = {
    {ONE_BYTE "'shape': (2L, 2L), }", "1 2; 3 4"},
    {"{\"shape\":(2,2),\"fortran_order\":True,\"descr\":\"i1\"}", "1 3; 2 4"},
    {ONE_BYTE "'shape': (5,)}", "!promises 5x1 elements, but it holds 4"},
    {"{'descr': '<f8', 'fortran_order': False, 'shape': (2147483647, 2147483647)}", "!cut short"},
    {ONE_BYTE "'shape': (0, 99999999999999999999999)}", "!too large"},
    {ONE_BYTE "'shape': (-1, 2)}", "!damaged at \"-1, 2)}\""},
    {ONE_BYTE "'shape': (1, 2, 2)}", "!3 dimensions"},
    {ONE_BYTE "'shape': (2, 2", "!damaged"},
    {ONE_BYTE "'shape", "!damaged"},
    {ONE_BYTE "}", "!lacks"},
    {"{'descr': '<f1'}", "!neither integers nor floats"},
    {"{'descr': ''}", "!neither integers nor floats"},
    {"", "!damaged"},
};

#define EXPECT_BYTES(bytes, outcome) expect_outcome(".npy", bytes, sizeof(bytes) - 1, outcome)

int main(void) {
    for (size_t i = 0; i < COUNT_OF(headers); i++) {
        char bytes[256];
        int count = snprintf(bytes, sizeof bytes, "\x93NUMPY\1%c%c%c%s\1\2\3\4", 0, (int)strlen(headers[i].contents), 0,
                             headers[i].contents);
        expect_outcome(".npy", bytes, (size_t)count, headers[i].outcome);
    }
    EXPECT_BYTES("1,2\n", "!not a NumPy array");
    EXPECT_BYTES("PK\3\4", "!.npz");
    EXPECT_BYTES("\x93NUMPY", "!cut short");
    EXPECT_BYTES("\x93NUMPY\4\0", "!version is 4");
    EXPECT_BYTES("\x93NUMPY\1\0\xFF\xFF{", "!cut short in its header");
    EXPECT_BYTES("\x93NUMPY\2\0\xFF\xFF\xFF\xFF{", "!4294967295 bytes long");
    return test_status();
}
