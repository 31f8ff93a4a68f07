using System.Text.RegularExpressions;

namespace Lame.Tests.Harness;

/// <summary>Compares texts whose numbers may differ by rounding.</summary>
public static partial class NearText
{
    /// <summary>Relative to the expected number, or to 1 where that is smaller.</summary>
    private const double Tolerance = 1e-9;

    /// <summary>Whether the numbers are close and the rest is equal, taking any run of blanks and tabs as one.</summary>
    public static bool Matches(string expected, string actual) =>
        Skeleton(expected) == Skeleton(actual) && Numbers(expected).Zip(Numbers(actual), IsClose).All(isClose => isClose);

    private static bool IsClose(double expected, double actual) =>
        Math.Abs(expected - actual) <= Tolerance * Math.Max(1, Math.Abs(expected));

    private static string Skeleton(string text) => Blanks().Replace(Number().Replace(text, "0"), " ");

    private static IEnumerable<double> Numbers(string text) => Number().Matches(text).Select(match => double.Parse(match.Value));

    [GeneratedRegex(@"-?[0-9]+(\.[0-9]+)?(e[-+]?[0-9]+)?")]
    private static partial Regex Number();

    [GeneratedRegex(@"[ \t]+")]
    private static partial Regex Blanks();
}
