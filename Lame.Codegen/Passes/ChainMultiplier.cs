using Lame.Codegen.Ir;
using Lame.Frontend.Typed;

namespace Lame.Codegen.Passes;

/// <param name="Value">A matrix, or the factors of one whose inverse is meant.</param>
internal readonly record struct Link(Value Value, string Name, bool IsTransposed = false)
{
    /// <summary>Whether it stays the same through a loop around the chain.</summary>
    public bool IsSteady { get; init; }

    public bool IsDiagonal => Value.Op is Op.DiagonalMatrix;
}

/// <summary>Multiplies links in their cheapest order: chosen here where the shapes settle it, else by the runtime.</summary>
internal sealed class ChainMultiplier(Builder builder, Remarks remarks)
{
    /// <summary>To multiply the steady links ahead of a loop may cost this many of its rounds.</summary>
    private const int MaxRoundsToRepay = 16;

    private static readonly NativeFunction SymmetryTest =
        new("symmetry", "lame_is_large_and_symmetric", [DataType.Matrix], [DataType.Boolean], NativeTraits.Deterministic);

    private readonly HashSet<Value> chosen = [];
    private readonly HashSet<Value> superseded = [];

    /// <summary>Notes a product that stays only if it is chosen again.</summary>
    public void Supersede(Value product) => superseded.Add(product);

    /// <summary>In a loop, a run of links that do not change is multiplied by itself, so that it can be hoisted.</summary>
    public Value Multiply(List<Link> links)
    {
        int first = links.Zip(links.Skip(1)).TakeWhile(pair => !pair.First.IsSteady || !pair.Second.IsSteady).Count();
        int count = links.Skip(first).TakeWhile(link => link.IsSteady).Count();
        if (count < 2 || count == links.Count)
            return InBestOrder(links);

        var run = links.GetRange(first, count);
        var width = first == 0 ? links[^1].Value.Columns : links[0].Value.Rows;
        return builder.If(
            RepaysItself(run, width),
            () => [InBestOrder([.. links[..first], new Link(InBestOrder(run), $"({Show(run)})"), .. links[(first + count)..]])],
            () => [InBestOrder(links)])[0];
    }

    /// <summary>The run's product must be no larger than its parts, and not much dearer than a round of that width.</summary>
    private Value RepaysItself(List<Link> run, Value width)
    {
        var (rows, columns) = (run[0].Value.Rows, run[^1].Value.Columns);
        if (width.AsInteger == 1 && !(rows.IsConstant && columns.IsConstant))
            return builder.Boolean(false);
        var parts = run.Select(link => builder.Times(link.Value.Rows, link.Value.Columns)).Aggregate(builder.Plus);
        var budget = builder.Times(width, builder.Integer(MaxRoundsToRepay));
        return builder.And(
            builder.AtMost(builder.Times(rows, columns), parts),
            builder.AtMost(builder.Apply(NumericOperator.Min, rows, columns), budget));
    }

    private static string Show(List<Link> links) => string.Join(" * ", links.Select(link => link.Name));

    private Value InBestOrder(List<Link> links)
    {
        if (OrderFor(links) is not { } splitOf)
        {
            remarks.Add(builder.Span, $"chain order: chosen at run time for {Show(links)}");
            return Product(links);
        }

        var product = Bracket(0, links.Count - 1);
        if (links.Count > 2)
            remarks.Add(builder.Span, $"chain order: {product.Name[1..^1]}");
        return product.Value;

        Link Bracket(int first, int last)
        {
            if (first == last)
                return links[first];
            var (left, right) = (Bracket(first, splitOf(first, last)), Bracket(splitOf(first, last) + 1, last));
            return new Link(Pair(left, right), $"({left.Name} * {right.Name})");
        }
    }

    /// <summary>To start from a vector reads each link once, and no order can do less.</summary>
    private Func<int, int, int>? OrderFor(List<Link> links)
    {
        Value[] sizes = [.. links.Select(link => builder.Rows(link.Value)), builder.Columns(links[^1].Value)];
        if (sizes.All(size => size.IsConstant))
        {
            return ChainOrder.Cheapest(
                [.. sizes.Select(size => size.AsInteger!.Value)],
                [.. links.Select(link => link.IsDiagonal)],
                i => FindProduct(links[i].Value, links[i + 1].Value) is { } pair
                    && (chosen.Contains(pair) || !superseded.Contains(pair)));
        }

        bool isAsWrittenBest = sizes[0].AsInteger == 1 || links.Count == 2 || sizes.Distinct().Count() == 1
            || links.Count(link => !link.IsDiagonal) <= 1;
        return sizes[^1].AsInteger == 1 ? (first, _) => first : isAsWrittenBest ? (_, last) => last - 1 : null;
    }

    private Value? FindProduct(Value left, Value right) =>
        builder.Find(new Op.Product(), builder.Scalar(1), builder.Scalar(0), left, right);

    private Value Pair(Link left, Link right)
    {
        var (a, b) = (left.Value, right.Value);
        if (!a.IsMatrix || !b.IsMatrix)
            return Product([left, right]);
        if (left.IsDiagonal != right.IsDiagonal)
        {
            remarks.Add(builder.Span, "product with a diagonal matrix: scales, with no product formed");
            var (diagonal, other) = left.IsDiagonal
                ? (a.Source, b)
                : (builder.Transpose(b.Source), a);
            return builder.Map(NumericOperator.Multiply, other, builder.Repeat(diagonal, other.Rows, other.Columns));
        }

        // B*A' is the transpose of an A*B' that is already there.
        var mirror = FindProduct(builder.Transpose(b), builder.Transpose(a));
        if (mirror is not null && chosen.Contains(mirror) && builder.Transpose(b) != a)
            return builder.Transpose(mirror);
        var product = builder.Product(MayBeSymmetric(left, b) ? TestedForSymmetry(a) : a, b);
        chosen.Add(product);
        return product;
    }

    /// <summary>
    /// A loop that applies one matrix to vector after vector repays a test, which is hoisted like any other work.
    /// </summary>
    private bool MayBeSymmetric(Link left, Value right) =>
        left is { IsSteady: true, Value: { Op: not Op.View, IsSmall: false } matrix }
        && builder.Columns(right).AsInteger == 1 && !right.IsSmall
        && builder.Equal(matrix.Rows, matrix.Columns).AsBoolean != false;

    private Value TestedForSymmetry(Value matrix) =>
        builder.Add(new Op.Symmetric(), matrix, builder.Add(new Op.Native(SymmetryTest), matrix));

    private Value Product(List<Link> links)
    {
        uint transposed = Enumerable.Reverse(links).Aggregate(0u, (bits, link) => (bits << 1) | (link.IsTransposed ? 1u : 0));
        Value[] operands = [builder.Scalar(1), builder.Scalar(0), .. links.Select(link => link.Value)];
        return builder.Add(new Op.Product { TransposedInverses = transposed }, operands);
    }
}
