#!/usr/bin/env python3
"""Prints Lame.Codegen/Emit/VectorMathConstants.cs.

Each polynomial interpolates its function's Taylor series at Chebyshev nodes, which is within a bit of the minimax fit. All
arithmetic is on exact fractions.
"""

from collections.abc import Sequence
from fractions import Fraction
from math import cos, factorial, floor, pi
from textwrap import fill

TERMS = 60


def inverse_tangent(x: Fraction, sign: int) -> Fraction:
    """atan(x) for the sign -1, and atanh(x) for 1."""
    return sum((sign**k * x ** (2 * k + 1) / (2 * k + 1) for k in range(TERMS)), Fraction(0))


def fit(series: Sequence[Fraction], low: float, high: float, count: int) -> list[float]:
    """The remainder of the series on division by the polynomial whose roots are the nodes."""
    divisor = [Fraction(1)]
    for k in range(count):
        node = Fraction((low + high) / 2 + (high - low) / 2 * cos(pi * (k + 0.5) / count))
        divisor = [lower - node * same for lower, same in zip([Fraction(0), *divisor], [*divisor, Fraction(0)])]
    remainder = list(series)
    while len(remainder) > count:
        leading = remainder.pop()
        for k in range(count):
            remainder[k - count] -= leading * divisor[k]
    return [float(coefficient) for coefficient in remainder]


def split(value: Fraction, *places: int) -> list[float]:
    """Parts that end at the given binary places, and then the rest."""
    parts = []
    for place in places:
        part = Fraction(floor(value * 2**place), 2**place)
        parts.append(float(part))
        value -= part
    return [*parts, float(value)]


def declare(name: str, comment: str, values: Sequence[float]) -> str:
    numbers = ", ".join(map(repr, values))
    head = f"    /// <summary>{comment}</summary>\n    public static readonly double[] {name} ="
    if len(name) + len(numbers) < 88:
        return f"{head} [{numbers}];\n"
    return f"{head}\n    [\n{fill(numbers, 130, initial_indent=' ' * 8, subsequent_indent=' ' * 8)},\n    ];\n"


def main() -> None:
    half_pi = 8 * inverse_tangent(Fraction(1, 5), -1) - 2 * inverse_tangent(Fraction(1, 239), -1)
    ln2 = 2 * inverse_tangent(Fraction(1, 3), 1)
    ln10 = 3 * ln2 + 2 * inverse_tangent(Fraction(1, 9), 1)
    terms = range(TERMS // 2)
    tables = [
        declare("Exp", "(exp(r) - 1 - r) / r², for |r| up to ln(2)/2.",
                fit([Fraction(1, factorial(k + 2)) for k in terms], -0.3466, 0.3466, 10)),
        declare("Log", "(2 atanh(s) - 2s) / s³ in powers of s², for |s| up to 3 - 2√2.",
                fit([Fraction(2, 2 * k + 3) for k in terms], 0, 0.02944, 7)),
        declare("Sin", "(sin(r) - r) / r³ in powers of r², for |r| up to π/4.",
                fit([Fraction(-(-1) ** k, factorial(2 * k + 3)) for k in terms], 0, 0.6175, 6)),
        declare("Cos", "(cos(r) - 1 + r²/2) / r⁴ in powers of r², for |r| up to π/4.",
                fit([Fraction((-1) ** k, factorial(2 * k + 4)) for k in terms], 0, 0.6175, 6)),
        declare("Ln2", "The first part times any exponent is exact.", split(ln2, 42)),
        declare("Log10Of2", "The first part times any exponent is exact.", split(ln2 / ln10, 42)),
        declare("Log2OfE", "A double, and what it leaves out.", split(1 / ln2, 52)),
        declare("Log10OfE", "A double, and what it leaves out.", split(1 / ln10, 54)),
        declare("HalfPi", "For use with a fused multiply-add.", split(half_pi, 52, 106)),
        declare("HalfPiInShortParts", "Each part but the last, times a whole number below 2^20, is exact.",
                split(half_pi, 32, 53, 86)),
    ]
    print("namespace Lame.Codegen.Emit;\n")
    print("/// <summary>Written by scripts/fit-vector-math.py: polynomials, lowest power first, and constants as sums.</summary>")
    print("internal static class VectorMathConstants\n{\n" + "\n".join(tables) + "}")


if __name__ == "__main__":
    main()
