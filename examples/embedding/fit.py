"""Calls fit.lame on NumPy arrays.

lame-llvm fit.lame --emit shared -o libfit.so
python3 fit.py
"""

import ctypes
from ctypes import POINTER, byref, c_char_p, c_double, c_int64, c_void_p
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray


class Matrix(ctypes.Structure):
    _fields_ = [("data", POINTER(c_double)), ("rows", c_int64), ("cols", c_int64)]


MATRIX_INPUT: list[Any] = [np.ctypeslib.ndpointer(np.float64, ndim=2, flags="C_CONTIGUOUS"), c_int64, c_int64]

library = ctypes.CDLL("./libfit.so")
library.fit_ridge.argtypes = [*MATRIX_INPUT, *MATRIX_INPUT, c_double, POINTER(Matrix), POINTER(c_double)]
library.fit_free.argtypes = [c_void_p]
library.fit_last_error.restype = c_char_p


def lend(values: ArrayLike) -> tuple[NDArray[np.float64], int, int]:
    """An array that is already row-major float64 is passed with no copy."""
    array = np.ascontiguousarray(values, dtype=np.float64)
    rows, cols = array.shape
    return array, rows, cols


def ridge(x: ArrayLike, y: ArrayLike, penalty: float) -> tuple[NDArray[np.float64], float]:
    weights, residual = Matrix(), c_double()
    if library.fit_ridge(*lend(x), *lend(y), penalty, byref(weights), byref(residual)) != 0:
        raise ValueError(library.fit_last_error().decode())
    try:
        return np.ctypeslib.as_array(weights.data, (weights.rows, weights.cols)).copy(), residual.value
    finally:
        library.fit_free(weights.data)


def main() -> None:
    x = np.column_stack([np.ones(4), np.arange(4)])
    y = np.array([[1.0], [3.0], [4.0], [8.0]])
    weights, residual = ridge(x, y, 0)
    print(f"y = {weights[0, 0]:.2f} + {weights[1, 0]:.2f} t, residual {residual:.3f}")
    try:
        ridge(x, y, -1)
    except ValueError as error:
        print(error)


if __name__ == "__main__":
    main()
