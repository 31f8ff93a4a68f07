/* The start of a .npy file: a signature, a version, a length, and a Python dictionary that describes the array. */
#ifndef LAME_FILES_NPY_HEADER_H
#define LAME_FILES_NPY_HEADER_H

#include "files/reader.h"

#define LAME_NPY_SIGNATURE "\x93NUMPY"

typedef struct {
    char kind;   /* f, i, u or b */
    size_t size; /* of an element: 1, 2, 4 or 8 */
    bool is_big_endian, is_column_major;
    int64_t rows, cols;
} lame_npy_header;

lame_npy_header lame_read_npy_header(lame_reader *reader);

#endif
