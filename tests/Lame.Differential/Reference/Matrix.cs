namespace Lame.Differential.Reference;

/// <summary>The evaluator's other values are <c>bool</c>, <c>int</c>, <c>double</c>, <c>string</c> and arrays.</summary>
internal sealed class Matrix
{
    private const long MostElements = 1 << 18;

    public Matrix(int rows, int columns, Func<int, int, double> element)
    {
        if ((long)rows * columns > MostElements || rows > MostElements)
            throw new UnpredictableException("a huge matrix");

        (Rows, Columns, Elements) = (rows, columns, new double[rows * columns]);
        for (int i = 0; i < rows; i++)
        {
            for (int j = 0; j < columns; j++)
                this[i, j] = element(i, j);
        }
    }

    public int Rows { get; }

    public int Columns { get; }

    /// <summary>Row by row.</summary>
    public double[] Elements { get; }

    /// <summary>How many readers of a variable may still hold this. A store copies it first unless there is none.</summary>
    public int Holders { get; set; }

    /// <summary>Whether its zeros may be those of <c>eye</c>, <c>diag</c>, <c>tril</c> or <c>triu</c>.</summary>
    public bool HasStructure { get; init; }

    public (int Rows, int Columns) Shape => (Rows, Columns);

    public bool IsVector => Rows == 1 || Columns == 1;

    public double this[int row, int column]
    {
        get => Elements[row * Columns + column];
        set => Elements[row * Columns + column] = value;
    }

    /// <summary>A matrix as it is, and a scalar as 1×1.</summary>
    public static Matrix Of(object value) => value as Matrix ?? new Matrix(1, 1, (_, _) => (double)value);

    public static Matrix Identity(int size) => new(size, size, (i, j) => i == j ? 1 : 0) { HasStructure = true };

    public IEnumerable<double> Row(int row) => Enumerable.Range(0, Columns).Select(column => this[row, column]);

    public Matrix Transposed() => new(Columns, Rows, (i, j) => this[j, i]) { HasStructure = HasStructure };

    public Matrix Resized(int rows, int columns) => new(rows, columns, (i, j) => i < Rows && j < Columns ? this[i, j] : 0);

    public Matrix Map(Func<double, double> function) =>
        new(Rows, Columns, (i, j) => function(this[i, j])) { HasStructure = HasStructure };
}
