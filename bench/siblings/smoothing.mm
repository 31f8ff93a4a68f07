def int main() {
    matrix<float> u = $row;
    matrix<float> v = $row;
    for (int step = 0; step < 600000; step = step + 1) {
        for (int i = 1; i < 999; i = i + 1) { v[0, i] = 0.5 * u[0, i] + 0.25 * (u[0, i - 1] + u[0, i + 1]); }
        for (int j = 1; j < 999; j = j + 1) { u[0, j] = 0.5 * v[0, j] + 0.25 * (v[0, j - 1] + v[0, j + 1]); }
    }
    printmf(u);
    return 0;
}
