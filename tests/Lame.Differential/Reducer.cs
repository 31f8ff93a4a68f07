namespace Lame.Differential;

/// <summary>Cuts a failing batch down to one program, and that a statement or a block at a time, while it fails alike.</summary>
internal sealed class Reducer(string flags, Disagreement disagreement)
{
    /// <returns>A small program that shows a fault under these flags, or null where the batch has none.</returns>
    public static string? FindFault(Batch batch, string flags)
    {
        if (batch.Run(flags) is not { } disagreement)
            return null;

        Reducer reducer = new(flags, disagreement);
        Batch part = reducer.Halved(batch);
        return reducer.Report(part.Trials is [var only] ? reducer.Shortened(only) : part.Source);
    }

    private string Report(string source) => $"{source}\nWith {flags} {disagreement}";

    private Batch Halved(Batch batch)
    {
        int middle = batch.Trials.Length / 2;
        Batch[] halves = middle == 0 ? [] : [new(batch.Trials[..middle]), new(batch.Trials[middle..])];
        return halves.FirstOrDefault(Fails) is { } half ? Halved(half) : batch;
    }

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
            return Trial.Of(string.Join('\n', lines)) is { } trial && Fails(new Batch([trial]));
        }
        catch (InvalidDataException)
        {
            return false;
        }
    }

    private bool Fails(Batch batch)
    {
        if (batch.Run(flags) is not { } again || again.Kind != disagreement.Kind)
            return false;
        disagreement = again;
        return true;
    }
}
