/* Stands in for those of MinGW's functions that are wrong by more than rounding: its `round` takes the double below 1/2 up, its
 * `pow` multiplies out whole powers, and its `sin` and `cos` know too little of pi. Windows's own C library does better. */
#include <math.h>

extern double (*const windows_sin)(double) __asm__("__imp_sin");
extern double (*const windows_cos)(double) __asm__("__imp_cos");
extern double (*const windows_pow)(double, double) __asm__("__imp_pow");

double round(double x) {
    return trunc(x + copysign(0x1.fffffffffffffp-2, x));
}

double sin(double x) {
    return windows_sin(x);
}

double cos(double x) {
    return windows_cos(x);
}

/* LLVM joins a sine and a cosine of one angle into this. */
void sincos(double x, double *sine, double *cosine) {
    *sine = windows_sin(x);
    *cosine = windows_cos(x);
}

double pow(double base, double exponent) {
    /* Windows's library is older than C99, which made these 1 whatever the other operand is. */
    if (base == 1 || exponent == 0 || (base == -1 && isinf(exponent)))
        return 1;
    return windows_pow(base, exponent);
}
