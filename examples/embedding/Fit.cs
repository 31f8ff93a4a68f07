// lame-llvm fit.lame --emit shared -o libfit.so
// LD_LIBRARY_PATH=. dotnet run Fit.cs
#:property AllowUnsafeBlocks=true
#:property PublishAot=false

using System.Runtime.InteropServices;

double[] x = [1, 0, 1, 1, 1, 2, 1, 3];
double[] y = [1, 3, 4, 8];

var (weights, residual) = Fit.Ridge(x, y, lambda: 0);
Console.WriteLine(FormattableString.Invariant($"y = {weights[0]:F2} + {weights[1]:F2} t, residual {residual:F3}"));
try
{
    Fit.Ridge(x, y, lambda: -1);
}
catch (InvalidOperationException error)
{
    Console.WriteLine(error.Message);
}

internal static partial class Fit
{
    /// <summary>The spans are pinned for the call, not copied. <paramref name="x"/> has a row for each element of y.</summary>
    public static (double[] Weights, double Residual) Ridge(ReadOnlySpan<double> x, ReadOnlySpan<double> y, double lambda)
    {
        if (Ridge(x, y.Length, x.Length / y.Length, y, y.Length, 1, lambda, out var result, out var residual) != 0)
            throw new InvalidOperationException(Marshal.PtrToStringUTF8(LastError()));

        var weights = new double[result.Rows * result.Columns];
        Marshal.Copy(result.Data, weights, 0, weights.Length);
        Free(result.Data);
        return (weights, residual);
    }

    [LibraryImport("fit", EntryPoint = "fit_ridge")]
    private static partial int Ridge(
        ReadOnlySpan<double> x, long xRows, long xColumns, ReadOnlySpan<double> y, long yRows, long yColumns, double lambda,
        out Matrix weights, out double residual);

    [LibraryImport("fit", EntryPoint = "fit_last_error")]
    private static partial nint LastError();

    [LibraryImport("fit", EntryPoint = "fit_free")]
    private static partial void Free(nint result);

    private readonly record struct Matrix(nint Data, long Rows, long Columns);
}
