def int main() {
    matrix<float> A = $A;
    matrix<float> B = $B;
    matrix<float> C = $C;
    matrix<float> X = $C;
    for (int step = 0; step < 12000; step = step + 1) { X = A * B * X + C; }
    printmf(X);
    return 0;
}
