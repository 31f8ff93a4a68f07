/* lame-llvm fit.lame --emit shared -o libfit.so
 * cc fit.c -L. -lfit -Wl,-rpath,. -o fit && ./fit */
#include "fit.h"

#include <stdio.h>

int main(void) {
    const double x[4][2] = {{1, 0}, {1, 1}, {1, 2}, {1, 3}};
    const double y[4] = {1, 3, 4, 8};

    fit_matrix weights;
    double residual;
    char *line;
    if (fit_ridge(x[0], 4, 2, y, 4, 1, 0.0, &weights, &residual) != FIT_CALL_OK ||
        fit_describe(weights.data, weights.rows, weights.cols, "t", &line) != FIT_CALL_OK) {
        fprintf(stderr, "%s\n", fit_last_error());
        fit_free(weights.data);
        return 1;
    }
    printf("y = %s, residual %.3f\n", line, residual);
    fit_free(line);
    fit_free(weights.data);

    /* An error in the LAME code is a status and a message, and the program goes on. */
    if (fit_ridge(x[0], 4, 2, y, 4, 1, -1.0, &weights, &residual) == FIT_CALL_FAILED) {
        puts(fit_last_error());
    }
    return 0;
}
