def corner(m) { return m[1, 1]; }
def sign(x) { if (x < 0) { return -1; } }
def main() {
    total = 0;
    total = total + 0.5;
    m = [1, 2
         -3, 4];
    for (i = 1; i < size m; i + 1) { inner = corner(i); }
    print(inner + sign(2));
}
