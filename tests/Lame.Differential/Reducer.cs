namespace Lame.Differential;

/// <summary>Cuts a failing batch down to one program, and that a statement or a block at a time, while it fails alike.</summary>
internal sealed class Reducer(string flags, Disagreement disagreement)
{
    /// <returns>A small program that shows a fault under these flags, or null where the batch has none.</returns>
    public static string? FindFault(Batch batch, string flags)
    {
        if (batch.Run(flags) is not var (culprit, disagreement))
            return null;

        Reducer reducer = new(flags, disagreement);
        Trial? alone = (culprit is null ? batch.Trials : [culprit]).FirstOrDefault(reducer.Fails);
        return reducer.Report(
            alone is null ? $"{culprit?.Source}\n// It fails only in this batch:\n{batch.Source}" : reducer.Shortened(alone));
    }

    private string Report(string source) => $"{source}\nWith {flags} {disagreement}";

    private string Shortened(Trial trial)
    {
        // From the end, so that a variable's uses are gone before its declaration is tried.
        string[] lines = trial.Source.TrimEnd().Split('\n');
        for (int before = int.MaxValue; lines.Length < before;)
        {
            before = lines.Length;
            for (int line = lines.Length - 1; line >= 0; line--)
                lines = Cuts(lines, line).FirstOrDefault(Fails, lines);
        }

        return string.Join('\n', lines);
    }

    /// <summary>The program without the statement that starts at a line, and without only its braces.</summary>
    private static IEnumerable<string[]> Cuts(string[] lines, int start)
    {
        if (!lines[start].EndsWith('{'))
            return [[.. lines[..start], .. lines[(start + 1)..]]];

        string closing = new string(' ', lines[start].Length - lines[start].TrimStart().Length) + "}";
        int end = Array.IndexOf(lines, closing, start);
        (string[] above, string[] below) = (lines[..start], lines[(end + 1)..]);
        return [[.. above, .. below], [.. above, .. lines[(start + 1)..end], .. below]];
    }

    private bool Fails(string[] lines)
    {
        try
        {
            return Trial.Of(string.Join('\n', lines)) is { } trial && Fails(trial);
        }
        catch (InvalidDataException)
        {
            return false;
        }
    }

    private bool Fails(Trial trial)
    {
        if (new Batch([trial]).Run(flags) is not var (_, again) || again.Kind != disagreement.Kind)
            return false;
        disagreement = again;
        return true;
    }
}
