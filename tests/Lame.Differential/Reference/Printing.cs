namespace Lame.Differential.Reference;

/// <summary>The text that <c>print</c> writes.</summary>
internal static class Printing
{
    private const int Digits = 15;

    public static string TextOf(object value) => value switch
    {
        bool truth => truth ? "true" : "false",
        string text => text,
        Matrix { Elements: [] } => "",
        Matrix matrix => string.Concat(
            Enumerable.Range(0, matrix.Rows).Select(row => string.Join('\t', matrix.Row(row).Select(TextOf)) + "\n")),
        _ => TextOf(Numbers.ToScalar(value)),
    };

    private static string TextOf(double value) => value switch
    {
        double.NaN => "nan",
        double.PositiveInfinity => "inf",
        double.NegativeInfinity => "-inf",
        _ when double.IsInteger(value) && Math.Abs(value) < Numbers.ExactLimit => ((long)value).ToString(),
        < 0 => "-" + General(-value),
        _ => General(value),
    };

    /// <summary>C's <c>%.15g</c> of a positive number.</summary>
    private static string General(double value)
    {
        // No double has more than 767 digits, so this is exact; .NET's own rounding takes halves up, and C's to even.
        string[] parts = value.ToString("e770").Replace(".", "").Split('e');
        int exponent = int.Parse(parts[1]);
        long leading = long.Parse(parts[0][..Digits]);
        int restToHalf = string.CompareOrdinal(parts[0][Digits..].TrimEnd('0'), "5");
        string digits = (restToHalf > 0 || (restToHalf == 0 && leading % 2 == 1) ? leading + 1 : leading).ToString();
        exponent += digits.Length - Digits;
        return exponent switch
        {
            < -4 or >= Digits => $"{WithPoint(digits, 1)}e{exponent:+00;-00}",
            < 0 => WithPoint(new string('0', -exponent) + digits, 1),
            _ => WithPoint(digits, exponent + 1),
        };
    }

    private static string WithPoint(string digits, int place) => digits.Insert(place, ".").TrimEnd('0').TrimEnd('.');
}
