using Lame.Frontend.Languages.Lame;
using Lame.Frontend.Languages.Lfla;
using Lame.Frontend.Languages.MatrixMania;
using Lame.Frontend.Languages.Matrx;
using Lame.Frontend.Languages.MatVec;
using Lame.Frontend.Semantics;
using Lame.Frontend.Text;
using Lame.Frontend.Typed;

namespace Lame.Frontend.Languages;

/// <summary>The languages that the compiler takes.</summary>
public sealed class SourceLanguage
{
    private SourceLanguage(string name, string title, string extension, Func<SourceFile, Compilation, TypedProgram?> check) =>
        (Name, Title, Extension, Check) = (name, title, extension, check);

    public static SourceLanguage Lame { get; } = new("lame", "LAME", ".lame", LameProgramChecker.Check);

    public static SourceLanguage Lfla { get; } = new("lfla", "LFLA", ".la", LflaProgramChecker.Check);

    public static SourceLanguage MatVec { get; } = new("matvec", "MatVec", ".mv", MatVecChecker.Check);

    public static SourceLanguage MatrixMania { get; } = new("matrixmania", "MatrixMania", ".mm", ManiaProgram.Check);

    public static SourceLanguage Matrx { get; } = new("matrx", "MATRX", ".matrx", MatrxProgram.Check);

    public static ImmutableArray<SourceLanguage> All { get; } = [Lame, Lfla, MatrixMania, Matrx, MatVec];

    /// <summary>The name on the command line.</summary>
    public string Name { get; }

    /// <summary>The name as its designers spell it.</summary>
    public string Title { get; }

    /// <summary>With its dot.</summary>
    public string Extension { get; }

    /// <summary>Parses and checks a program. The result is dropped, and may be null, if there were errors.</summary>
    internal Func<SourceFile, Compilation, TypedProgram?> Check { get; }

    public static SourceLanguage? FromName(string name) =>
        All.FirstOrDefault(language => language.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    public static SourceLanguage? FromPath(string path) =>
        All.FirstOrDefault(language => path.EndsWith(language.Extension, StringComparison.OrdinalIgnoreCase));

    public override string ToString() => Name;
}
