namespace Lame.Codegen.Emit;

/// <summary>Written by scripts/fit-vector-math.py: polynomials, lowest power first, and constants as sums.</summary>
internal static class VectorMathConstants
{
    /// <summary>(exp(r) - 1 - r) / r², for |r| up to ln(2)/2.</summary>
    public static readonly double[] Exp =
    [
        0.5000000000000001, 0.16666666666666669, 0.041666666666624136, 0.008333333333330063, 0.001388888891720967,
        0.00019841269863050506, 2.4801521302241082e-05, 2.7557268464831627e-06, 2.7620085455018414e-07, 2.510038319586702e-08,
    ];

    /// <summary>(2 atanh(s) - 2s) / s³ in powers of s², for |s| up to 3 - 2√2.</summary>
    public static readonly double[] Log =
    [
        0.666666666666667, 0.3999999999989945, 0.28571428626001427, 0.22222211130560726, 0.18182889433757515, 0.15331711346672997,
        0.14616576421644387,
    ];

    /// <summary>(sin(r) - r) / r³ in powers of r², for |r| up to π/4.</summary>
    public static readonly double[] Sin =
    [
        -0.16666666666666666, 0.008333333333330936, -0.0001984126983673957, 2.7557316092699366e-06, -2.5051129792549024e-08,
        1.591798150140412e-10,
    ];

    /// <summary>(cos(r) - 1 + r²/2) / r⁴ in powers of r², for |r| up to π/4.</summary>
    public static readonly double[] Cos =
    [
        0.041666666666666664, -0.0013888888888887389, 2.48015872987538e-05, -2.755731726556589e-07, 2.0876144984413913e-09,
        -1.1382539967177458e-11,
    ];

    /// <summary>The first part times any exponent is exact.</summary>
    public static readonly double[] Ln2 = [0.6931471805598903, 5.497923018708371e-14];

    /// <summary>The first part times any exponent is exact.</summary>
    public static readonly double[] Log10Of2 = [0.30102999566383914, 1.42050232272661e-13];

    /// <summary>A double, and what it leaves out.</summary>
    public static readonly double[] Log2OfE = [1.4426950408889634, 2.0355273740931033e-17];

    /// <summary>A double, and what it leaves out.</summary>
    public static readonly double[] Log10OfE = [0.4342944819032518, 1.098319650216765e-17];

    /// <summary>For use with a fused multiply-add.</summary>
    public static readonly double[] HalfPi = [1.5707963267948966, 6.123233995736765e-17, 1.082856673921914e-32];

    /// <summary>Each part but the last, times a whole number below 2^20, is exact.</summary>
    public static readonly double[] HalfPiInShortParts =
    [
        1.5707963267341256, 6.077094383272197e-11, 6.12323399538461e-17, 3.5215598651832e-27,
    ];
}
