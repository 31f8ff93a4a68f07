using Lame.Frontend.Diagnostics;
using Lame.Frontend.Library;
using Lame.Frontend.Semantics;

namespace Lame.Frontend.Languages.Lame;

/// <summary>Hints that give LAME's spelling for names from MATLAB, NumPy and C.</summary>
internal static class NameHabits
{
    public static string? ForType(string name) => name switch
    {
        "int" or "float" or "double" or "long" or "real" or "number" => "every number is a `scalar`",
        "bool" => "write `boolean`",
        "vector" or "array" or "vec" => "a vector is a `matrix` with one column",
        "char" or "str" => "write `string`",
        "var" or "let" or "auto" => "a declaration starts with `scalar`, `matrix`, `boolean` or `string`",
        _ => Wording.DidYouMean(Spelling.Closest(name, ["scalar", "matrix", "boolean", "string"])),
    };

    public static string? ForVariable(string name) => name switch
    {
        "end" => "the last row of A is `size_rows A - 1`, and `A[i:, :]` runs to the end",
        "True" or "False" => $"write `{(name == "True" ? "true" : "false")}`",
        _ => null,
    };

    public static string? ForFunction(string name) => name switch
    {
        "disp" or "display" or "puts" => "write `println x;`",
        "printf" or "fprintf" or "sprintf" => "join the parts with `+`, as in `println \"x = \" + format(x, 3);`",
        "size" or "shape" or "len" or "rows" or "columns" or "cols" => "write `size_rows A` or `size_cols A`",
        "numel" => "write `size_rows A * size_cols A`",
        "transpose" => "write `A'`",
        "solve" or "lstsq" or "linsolve" or "mldivide" => @"write `A \ b`",
        "pow" or "power" or "matrix_power" or "mpower" => "write `x ^ y`, or `A .^ y` for each element",
        "matmul" => "write `A * B`",
        "outer" => "write `u * v'`",
        "array" or "asarray" => "write `{1, 2; 3, 4}`",
        "hstack" or "horzcat" or "vstack" or "vertcat" or "concatenate" =>
            "write `{A, B}` for side by side, or `{A; B}` for stacked",
        "repmat" or "tile" => "write `kron(ones(m, n), A)`; the dotted operators repeat a row or a column by themselves",
        "eig" => "write `eigvals(A)`, or `eigh(A)` for a symmetric matrix",
        "rem" or "fmod" => "write `a % b`",
        "not" => "write `!`",
        _ => Renamed(name) is { } twin ? $"write `{twin}`" : null,
    };

    /// <summary>For <c>A.T</c>, <c>A.sum()</c> and <c>np.zeros(...)</c>.</summary>
    public static string ForMember(string owner, string member) => member switch
    {
        "T" or "'" or "transpose" => $"write `{owner}'`",
        "shape" or "size" => $"write `size_rows {owner}` or `size_cols {owner}`",
        "copy" => "assignment copies: `matrix B = A;`",
        "dot" => "write `A * B`, or `dot(u, v)` for two vectors",
        _ when Builtins.Constants.ContainsKey(member) => $"write `{member}`",
        _ when Builtins.Functions[member].Any(builtin => !builtin.IsInternal) =>
            $"write `{member}({(owner is "np" or "numpy" or "math" ? "..." : owner)})`",
        _ => ForFunction(member) ?? "there are no modules or methods; library functions have plain names, such as `inv(A)`",
    };

    /// <summary>For a library function that is called as its namesake elsewhere is.</summary>
    public static string? ForArguments(string name, int count) => (name, count) switch
    {
        ("zeros" or "ones" or "rand" or "randn", 1) => $"give both sizes: `{name}(m, n)`",
        ("eye", 2) => "write `eye(n)`; `dim` cuts it to another shape",
        ("range", 1) => "give both bounds: `range(0, n)`",
        ("sum" or "mean", 2) or ("min" or "max", 3) => $"along one axis, write `row_{name}s(A)` or `col_{name}s(A)`",
        ("norm", 2) => "`norm` is Euclidean or Frobenius; write `sum(abs(v))`, `max(abs(v))` or `svdvals(A)[0]` for others",
        ("round", 2) => "to print a number of decimals, write `format(x, decimals)`",
        ("length", 1) => "the size of a matrix is `size_rows A` by `size_cols A`",
        ("is_nan", 1) => "to test each element, write `A .!= A`",
        ("is_finite", 1) => "to test each element, write `abs(A) .< inf`",
        _ => null,
    };

    private static string? Renamed(string name) => name switch
    {
        "identity" => "eye(n)",
        "arange" => "range(a, b)",
        "cholesky" => "chol(A)",
        "inverse" => "inv(A)",
        "matrix_rank" => "rank(A)",
        "null_space" => "null(A)",
        "isnan" => "is_nan(x)",
        "isfinite" => "is_finite(x)",
        "maximum" => "max(A, B)",
        "minimum" => "min(A, B)",
        "arcsin" or "arccos" or "arctan" => $"a{name[3..]}(x)",
        "arctan2" => "atan2(y, x)",
        "ln" => "log(x)",
        "fix" or "int" => "trunc(x)",
        "num2str" or "mat2str" => "str(x)",
        "str2num" or "str2double" or "float" => "number(text)",
        "loadtxt" or "genfromtxt" or "csvread" or "dlmread" or "readmatrix" => "load(path)",
        "savetxt" or "csvwrite" or "dlmwrite" or "writematrix" => "save(path, A)",
        "tic" or "toc" or "time" => "clock()",
        "input" => "read_line()",
        "rng" => "seed(k)",
        _ => null,
    };
}
