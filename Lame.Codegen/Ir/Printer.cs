using System.Text;

namespace Lame.Codegen.Ir;

/// <summary>Writes the IR for people to read: <c>--emit ir</c>.</summary>
internal sealed class Printer
{
    private const int MaxShownElements = 16;

    private readonly StringBuilder text = new();
    private readonly Dictionary<Value, int> numbers = [];
    private readonly Dictionary<Label, int> labels = [];

    public static string Print(IrProgram program) => string.Join("\n", program.Functions().Select(Print));

    public static string Print(IrFunction function)
    {
        var printer = new Printer();
        var parameters = function.Body.Parameters.Select(
            (value, i) => (function.Takes[i] ? "taken " : "") + printer.Declare(value));
        printer.text.Append($"function {function.Name}({string.Join(", ", parameters)})");
        printer.Write(function.Body, "");
        return printer.text.Append('\n').ToString();
    }

    private void Write(Region region, string indent)
    {
        text.Append(" {\n");
        foreach (var instruction in region.Instructions)
            Write(instruction, indent + "  ");
        text.Append(indent).Append('}');
    }

    private void Write(Instruction instruction, string indent)
    {
        text.Append(indent);
        if (instruction.Results.Length > 0)
            text.AppendJoin(", ", instruction.Results.Select(Declare)).Append(" = ");
        var operands = instruction.Op is Op.Loop
            ? instruction.Operands.Select((first, i) => $"{Declare(instruction.Regions[0].Parameters[i])} = {Show(first)}")
            : instruction.Operands.Select(Show);
        text.Append($"{Show(instruction.Op)} {string.Join(", ", operands)}".TrimEnd());
        for (int i = 0; i < instruction.Regions.Length; i++)
        {
            text.Append(i > 0 ? " else" : "");
            Write(instruction.Regions[i], indent);
        }

        if (instruction.Op.Effect is Effect.Checks or Effect.Warns)
            text.Append($"  @{instruction.Span.Position.Line}:{instruction.Span.Position.Column}");
        text.Append('\n');
    }

    private string Declare(Value value) =>
        value.Shape is null
            ? $"{Show(value)}: {value.Type}"
            : $"{Show(value)}: {value.Type}[{Show(value.Rows)}, {Show(value.Columns)}]";

    private string Show(Value value) => value.Op switch
    {
        Op.Boolean boolean => boolean.Value ? "true" : "false",
        Op.Integer integer => $"{integer.Value}",
        Op.Scalar scalar => double.IsInteger(scalar.Value) ? $"{scalar.Value:0.0}" : $"{scalar.Value}",
        Op.Text literal => Quote(literal.Value),
        Op.Table { Elements.Length: 0 or > MaxShownElements } table => $"{{{table.Rows}x{table.Columns}}}",
        Op.Table table => $"{{{string.Join("; ", table.Elements.Chunk(table.Columns).Select(row => string.Join(", ", row)))}}}",
        _ => $"%{value.Name}{(value.Name is null ? "" : ".")}{NumberIn(numbers, value)}",
    };

    private string Show(Op op) => op switch
    {
        Op.Arithmetic arithmetic => Word(arithmetic.Operator),
        Op.Compare compare => Word(compare.Relation),
        _ => $"{Word(op.GetType().Name)} {Details(op)}".TrimEnd(),
    };

    private string Details(Op op) => op switch
    {
        Op.Check check => Quote(check.Message),
        Op.Call call => call.Callee.Name,
        Op.Native native => native.Function.Symbol,
        Op.Labelled labelled => $"^{NumberIn(labels, labelled.Label)}{Flag(op is Op.Loop { IsFallback: true }, "fallback")}",
        Op.Exit exit => $"^{NumberIn(labels, exit.Label)}",
        Op.Bind bind => bind.Variable.Name,
        Op.Triangle triangle => Word(triangle.Part),
        Op.Map { Reuses: { } reused } map => $"[{map.Formula}] reusing {Show(reused)}",
        Op.Reduce reduce => $"{Word(reduce.Reduction)} {Word(reduce.Extent)} [{reduce.Formula}]",
        Op.Fused fused => $"[{fused.Formula}]",
        Op.Product product => string.Concat(
            Flag(product.IsGrouped, "grouped"),
            Flag(product.IsSymmetrised, "symmetrised"),
            Flag(product.Accumulates, "accumulating"),
            Flag(product.TransposedInverses != 0, $"transposed:{product.TransposedInverses:b}")).Trim(),
        Op.Resize { Takes: true } or Op.Factor { Takes: true } or Op.Substitute { Takes: true } => "taking",
        Op.Random { IsNormal: true } => "normal",
        _ => "",
    };

    private static string Flag(bool isSet, string name) => isSet ? " " + name : "";

    private static string Word(object name) =>
        string.Concat($"{name}".Select(letter => char.IsUpper(letter) ? $"_{char.ToLowerInvariant(letter)}" : $"{letter}"))[1..];

    private static string Quote(string literal) =>
        $"\"{literal.Replace("\\", "\\\\").Replace("\"", "\\\"").Replace("\n", "\\n").Replace("\t", "\\t")}\"";

    private static int NumberIn<T>(Dictionary<T, int> table, T key)
        where T : notnull => table.TryGetValue(key, out int number) ? number : table[key] = table.Count;
}
