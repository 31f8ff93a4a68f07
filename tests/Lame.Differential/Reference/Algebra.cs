using static Lame.Differential.Reference.FaultException;

namespace Lame.Differential.Reference;

/// <summary>Products and solves, as in a textbook.</summary>
internal sealed class Algebra(Latitude latitude)
{
    /// <summary>Below this fraction of the largest element, rounding could decide whether a pivot is zero.</summary>
    private const double LeastPivot = 1e-4;

    private const long MostMultiplications = 20_000_000;
    private const int MostExpandedOrder = 6;

    /// <summary>Whether a solve has met dependent columns.</summary>
    public bool HasWarned { get; private set; }

    public Matrix Multiply(Matrix a, Matrix b)
    {
        Require(a.Columns == b.Rows);
        if ((long)a.Elements.Length * b.Columns > MostMultiplications)
            throw new UnpredictableException("a huge product");

        bool skipsLeft = a.HasStructure && latitude.SkipsStructure;
        bool skipsRight = b.HasStructure && latitude.SkipsStructure;
        Matrix product = new(a.Rows, b.Columns, (i, j) =>
        {
            double sum = 0;
            for (int k = 0; k < a.Columns; k++)
            {
                if (!(skipsLeft && a[i, k] == 0) && !(skipsRight && b[k, j] == 0))
                    sum += a[i, k] * b[k, j];
            }

            return sum;
        })
        { HasStructure = a.HasStructure || b.HasStructure };
        return latitude.Summed(product, a.Elements, b.Elements);
    }

    public Matrix Power(Matrix a, double exponent)
    {
        Require(a.Rows == a.Columns && double.IsInteger(exponent));
        if (exponent < 0)
            return Power(Inverse(a), -exponent);
        if (exponent <= 1)
            return exponent == 0 ? Matrix.Identity(a.Rows) : a;

        Matrix half = Power(a, Math.Floor(exponent / 2));
        return exponent % 2 == 0 ? Multiply(half, half) : Multiply(Multiply(half, half), a);
    }

    public Matrix Inverse(Matrix a)
    {
        Require(a.Rows == a.Columns);
        return Solve(a, Matrix.Identity(a.Rows));
    }

    /// <summary>The normal equations are accurate enough here, since a badly conditioned matrix is inconclusive.</summary>
    public Matrix Solve(Matrix a, Matrix b)
    {
        Require(a.Rows == b.Rows);
        if (!a.Elements.Concat(b.Elements).All(double.IsFinite))
            throw new UnpredictableException("a solve that is not finite");

        HasWarned |= a.Rows < a.Columns;
        Matrix transposed = a.Transposed();
        if (a.Rows > a.Columns)
            return Eliminate(Multiply(transposed, a), Multiply(transposed, b));
        if (a.Rows < a.Columns)
            return Multiply(transposed, Eliminate(Multiply(a, transposed), b));

        Require(!HasZeroRow(a) && !HasZeroRow(transposed));
        return Eliminate(a, b);
    }

    /// <summary>By expansion along the first row, which is exact for small whole numbers.</summary>
    public double Determinant(Matrix a)
    {
        Require(a.Rows == a.Columns);
        if (a.Rows > MostExpandedOrder || !a.Elements.All(double.IsFinite))
            throw new UnpredictableException("a determinant that is large or not finite");

        static double Expand(Matrix m) => m.Rows == 0 ? 1 : Enumerable.Range(0, m.Rows).Sum(k =>
            (k % 2 == 0 ? 1 : -1) * m[0, k] * Expand(new Matrix(m.Rows - 1, m.Rows - 1, (i, j) => m[i + 1, j < k ? j : j + 1])));
        return latitude.Rounded(Matrix.Of(Expand(a)))[0, 0];
    }

    public Matrix Cholesky(Matrix a)
    {
        Require(a.Rows == a.Columns);
        if (!a.Elements.All(double.IsFinite) || !a.Elements.SequenceEqual(a.Transposed().Elements))
            throw new UnpredictableException("a matrix that may not pass for symmetric");

        Matrix lower = a.Map(_ => 0);
        for (int i = 0; i < a.Rows; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                double rest = a[i, j] - Enumerable.Range(0, j).Sum(k => lower[i, k] * lower[j, k]);
                Require(j < i || rest > 0);
                lower[i, j] = j < i ? rest / lower[j, j] : Math.Sqrt(rest);
            }
        }

        return latitude.Rounded(lower);
    }

    private static bool HasZeroRow(Matrix a) => Enumerable.Range(0, a.Rows).Any(row => a.Row(row).All(element => element == 0));

    /// <summary>Gauss-Jordan elimination with partial pivoting.</summary>
    private Matrix Eliminate(Matrix a, Matrix b)
    {
        int size = a.Rows;
        double[][] rows = [.. Enumerable.Range(0, size).Select(row => a.Row(row).Concat(b.Row(row)).ToArray())];
        double least = LeastPivot * a.Elements.Select(Math.Abs).DefaultIfEmpty().Max();
        for (int k = 0; k < size; k++)
        {
            int best = Enumerable.Range(k, size - k).MaxBy(row => Math.Abs(rows[row][k]));
            (rows[k], rows[best]) = (rows[best], rows[k]);
            if (Math.Abs(rows[k][k]) <= least)
                throw new UnpredictableException("a nearly singular matrix");

            foreach (double[] row in rows.Where(row => row != rows[k]))
            {
                double factor = row[k] / rows[k][k];
                for (int j = k; j < row.Length; j++)
                    row[j] -= factor * rows[k][j];
            }
        }

        return latitude.Rounded(new Matrix(size, b.Columns, (i, j) => rows[i][size + j] / rows[i][i]));
    }
}
