// The twin of small.lame.
#include <stdio.h>

int main(void) {
    double A[3][3] = {{4, 1, 0}, {1, 3, 1}, {0, 1, 2}};
    double x[3] = {1, 1, 1};
    double largest = 0;
    for (int step = 0; step < 100; step++) {
        double y[3] = {0};
        for (int i = 0; i < 3; i++)
            for (int j = 0; j < 3; j++)
                y[i] += A[i][j] * x[j];
        largest = y[0];
        for (int i = 0; i < 3; i++)
            x[i] = y[i] / largest;
    }
    printf("%.15g\n", largest);
    for (int i = 0; i < 3; i++)
        printf("%.15g\n", x[i]);
    return 0;
}
