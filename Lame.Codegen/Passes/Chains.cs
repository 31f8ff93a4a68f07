using Lame.Codegen.Analysis;
using Lame.Codegen.Ir;
using Lame.Frontend.Typed;

namespace Lame.Codegen.Passes;

/// <summary>
/// Flattens each tree of products into a scalar and a list of links, and multiplies them in the cheapest order: chosen here
/// where the shapes settle it, else by the runtime. An inverse is a link that is solved with, and a diagonal one only scales.
/// </summary>
internal sealed class Chains : FormulaRewriter
{
    private const int MaxLinks = 32;

    /// <summary>To multiply the steady links ahead of a loop may cost this many of its rounds.</summary>
    private const int MaxRoundsToRepay = 16;

    private static readonly NativeFunction SymmetryTest =
        new("symmetry", "lame_is_large_and_symmetric", [DataType.Matrix], [DataType.Boolean], NativeTraits.Deterministic);

    private readonly Dictionary<Value, Value> sources = [];
    private readonly HashSet<Value> chosen = [];
    private readonly HashSet<Value> flattened = [];
    private readonly Invariance invariance;
    private readonly Remarks remarks;

    public Chains(IrFunction function, Remarks remarks)
        : base(function) => (invariance, this.remarks) = (new Invariance(Layout), remarks);

    protected override bool CanAbsorb(Value old) => old.Op is Op.Invert ? FeedsOnlyProducts(old) : base.CanAbsorb(old);

    protected override void Replace(Value old, Value replacement)
    {
        base.Replace(old, replacement);
        sources[replacement] = old;
    }

    protected override Value[]? Rewrite(Instruction instruction) => instruction switch
    {
        { Op: Op.Power, Operands: [_, { AsScalar: >= 2 and <= ushort.MaxValue and var exponent }] } when exponent <= 3
            || instruction.Result.IsSmall =>
            [Raise(New(instruction.Operands[0]), (uint)exponent)],
        { Op: Op.Product } when !IsInnerProduct(instruction.Result) => [Regroup(Copy(instruction)[0], instruction)],
        _ => Copy(instruction),
    };

    private bool FeedsOnlyProducts(Value old) => Layout.UsesOf(old).TrueForAll(use => Layout.CanSink(old, use.User)
        && (use.User.Op is Op.Product
            || ((use.User.Op is Op.Transpose || IsLooseScaling(use.User)) && FeedsOnlyProducts(use.User.Result))));

    private bool IsLooseScaling(Instruction? instruction) =>
        instruction is { Op: Op.Map { IsGrouped: false } } && AsScaling(instruction) is not null;

    private bool IsInnerProduct(Value old) => old.Op is not Op.Product { IsGrouped: true } && Layout.IsPrivate(old)
        && Layout.UsesOf(old) is [{ User: var user }]
        && (user.Op is Op.Product || (IsLooseScaling(user) && IsInnerProduct(user.Result)));

    /// <summary>By squaring. A square that is used twice is not to be flattened again.</summary>
    private Value Raise(Value matrix, uint exponent)
    {
        if (uint.IsOddInteger(exponent))
            return exponent == 1 ? matrix : Builder.Product(Raise(matrix, exponent - 1), matrix);
        var root = Raise(matrix, exponent / 2);
        return Builder.Product(root, root, isGrouped: exponent > 2);
    }

    private Value Regroup(Value product, Instruction old)
    {
        var chain = new Chain(Builder.Scalar(1));
        Flatten(product.Definition!, chain);
        var result = MultiplySteadyFirst(chain.Links.ConvertAll(link => link with { IsSteady = IsSteady(link, old) }));
        if (chain.Scale.AsScalar != 1)
            result = Builder.Map(NumericOperator.Multiply, chain.Scale, result);
        Seal(result);
        return result;
    }

    private void Flatten(Instruction product, Chain chain)
    {
        flattened.Add(product.Result);
        chain.Pending++;
        Flatten(product.Operands[2], chain);
        chain.Pending--;
        Flatten(product.Operands[3], chain);
    }

    private void Flatten(Value matrix, Chain chain)
    {
        var definition = Open(matrix);
        if (IsLooseScaling(definition) && AsScaling(definition) is var (scalar, scaled))
        {
            chain.Scale = Times(chain.Scale, scalar);
            Flatten(scaled, chain);
        }
        else if (definition is { Op: Op.Product { IsGrouped: false }, Operands: [_, _, { IsMatrix: true }, { IsMatrix: true }] }
            && chain.Links.Count + chain.Pending + 2 <= MaxLinks)
        {
            Flatten(definition, chain);
        }
        else
        {
            bool isTransposed = matrix.Op is Op.Transpose;
            var inner = isTransposed ? matrix.Definition!.Operands[0] : matrix;
            chain.Links.Add(Open(inner) is { Op: Op.Invert, Operands: [var factors] }
                ? new Link(factors, Remarks.NameOf(matrix), isTransposed)
                : new Link(matrix, Remarks.NameOf(matrix)));
        }
    }

    private bool IsSteady(Link link, Instruction old) => link is { Value.IsMatrix: true, IsDiagonal: false }
        && sources.GetValueOrDefault(link.Value, link.Value) is var source
        && (source.IsConstant || sources.ContainsKey(link.Value))
        && invariance.OutermostSteadyLoop(source, old) is not null;

    /// <summary>In a loop, a run of links that do not change is multiplied by itself, so that it can be hoisted.</summary>
    private Value MultiplySteadyFirst(List<Link> links)
    {
        int first = links.Zip(links.Skip(1)).TakeWhile(pair => !pair.First.IsSteady || !pair.Second.IsSteady).Count();
        int count = links.Skip(first).TakeWhile(link => link.IsSteady).Count();
        if (count < 2 || count == links.Count)
            return Multiply(links);

        var run = links.GetRange(first, count);
        var (rows, columns) = (run[0].Value.Rows, run[^1].Value.Columns);
        var width = first == 0 ? links[^1].Value.Columns : links[0].Value.Rows;
        var parts = run.Select(link => Builder.Times(link.Value.Rows, link.Value.Columns)).Aggregate(Builder.Plus);
        var pays = width.AsInteger == 1 && !(rows.IsConstant && columns.IsConstant) ? Builder.Boolean(false) : Builder.And(
            Builder.AtMost(Builder.Times(rows, columns), parts),
            Builder.AtMost(
                Builder.Apply(NumericOperator.Min, rows, columns), Builder.Times(width, Builder.Integer(MaxRoundsToRepay))));
        return Builder.If(
            pays,
            () => [Multiply([.. links[..first], new Link(Multiply(run), $"({Show(run)})"), .. links[(first + count)..]])],
            () => [Multiply(links)])[0];
    }

    private static string Show(List<Link> links) => string.Join(" * ", links.Select(link => link.Name));

    private Value Multiply(List<Link> links)
    {
        if (OrderFor(links) is not { } splitOf)
        {
            remarks.Add(Builder.Span, $"chain order: chosen at run time for {Show(links)}");
            return Product(links);
        }

        var product = Bracket(0, links.Count - 1);
        if (links.Count > 2)
            remarks.Add(Builder.Span, $"chain order: {product.Name[1..^1]}");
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
        Value[] sizes = [.. links.Select(link => Builder.Rows(link.Value)), Builder.Columns(links[^1].Value)];
        if (sizes.All(size => size.IsConstant))
        {
            return ChainOrder.Cheapest(
                [.. sizes.Select(size => size.AsInteger!.Value)],
                [.. links.Select(link => link.IsDiagonal)],
                i => FindProduct(links[i].Value, links[i + 1].Value) is { } pair
                    && (chosen.Contains(pair) || !flattened.Contains(pair)));
        }

        bool isAsWrittenBest = sizes[0].AsInteger == 1 || links.Count == 2 || sizes.Distinct().Count() == 1
            || links.Count(link => !link.IsDiagonal) <= 1;
        return sizes[^1].AsInteger == 1 ? (first, _) => first : isAsWrittenBest ? (_, last) => last - 1 : null;
    }

    private Value? FindProduct(Value left, Value right) =>
        Builder.Find(new Op.Product(), Builder.Scalar(1), Builder.Scalar(0), left, right);

    private Value Pair(Link left, Link right)
    {
        var (a, b) = (left.Value, right.Value);
        if (!a.IsMatrix || !b.IsMatrix)
            return Product([left, right]);
        if (left.IsDiagonal != right.IsDiagonal)
        {
            remarks.Add(Builder.Span, "product with a diagonal matrix: scales, with no product formed");
            var (diagonal, other) = left.IsDiagonal
                ? (a.Definition!.Operands[0], b)
                : (Builder.Transpose(b.Definition!.Operands[0]), a);
            return Builder.Map(NumericOperator.Multiply, other, Builder.Repeat(diagonal, other.Rows, other.Columns));
        }

        // B*A' is the transpose of an A*B' that is already there.
        var mirror = FindProduct(Builder.Transpose(b), Builder.Transpose(a));
        if (mirror is not null && chosen.Contains(mirror) && Builder.Transpose(b) != a)
            return Builder.Transpose(mirror);
        var product = Builder.Product(MayBeSymmetric(left, b) ? TestedForSymmetry(a) : a, b);
        chosen.Add(product);
        return product;
    }

    /// <summary>
    /// A loop that applies one matrix to vector after vector repays a test, which is hoisted like any other work.
    /// </summary>
    private bool MayBeSymmetric(Link left, Value right) =>
        left is { IsSteady: true, Value: { Op: not Op.View, IsSmall: false } matrix }
        && Builder.Columns(right).AsInteger == 1 && Builder.Equal(matrix.Rows, matrix.Columns).AsBoolean != false;

    private Value TestedForSymmetry(Value matrix) =>
        Builder.Add(new Op.Symmetric(), matrix, Builder.Add(new Op.Native(SymmetryTest), matrix));

    private Value Product(List<Link> links) => Builder.Add(
        new Op.Product { TransposedInverses = links.Index().Aggregate(0u, (bits, each) =>
            each.Item.IsTransposed ? bits | (1u << each.Index) : bits) },
        [Builder.Scalar(1), Builder.Scalar(0), .. links.Select(link => link.Value)]);

    /// <param name="Value">A matrix, or the factors of one whose inverse is meant.</param>
    private readonly record struct Link(Value Value, string Name, bool IsTransposed = false)
    {
        /// <summary>Whether it stays the same through a loop around the chain.</summary>
        public bool IsSteady { get; init; }

        public bool IsDiagonal => Value.Op is Op.DiagonalMatrix;
    }

    private sealed class Chain(Value scale)
    {
        public Value Scale { get; set; } = scale;

        public List<Link> Links { get; } = [];

        /// <summary>The operands that are still to give at least one link each.</summary>
        public int Pending { get; set; }
    }
}
