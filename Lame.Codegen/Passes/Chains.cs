using Lame.Codegen.Analysis;
using Lame.Codegen.Ir;
using Lame.Frontend.Typed;

namespace Lame.Codegen.Passes;

/// <summary>
/// Flattens each tree of products into a scalar and a list of links, for the <see cref="ChainMultiplier"/>. An inverse
/// that only feeds products becomes a link that is solved with. What stands in parentheses is one link.
/// </summary>
internal sealed class Chains : FormulaRewriter
{
    private const int MaxLinks = 32;

    private readonly Dictionary<Value, Value> sources = [];
    private readonly Invariance invariance;
    private readonly ChainMultiplier multiplier;

    public Chains(IrFunction function, Remarks remarks)
        : base(function) => (invariance, multiplier) = (new Invariance(Layout), new ChainMultiplier(Builder, remarks));

    protected override bool CanAbsorb(Value old) => old.Op is Op.Invert ? FeedsOnlyProducts(old) : base.CanAbsorb(old);

    protected override void Replace(Value old, Value replacement)
    {
        base.Replace(old, replacement);
        sources[replacement] = old;
    }

    protected override Value[]? Rewrite(Instruction instruction) => instruction switch
    {
        { Op: Op.Power, Operands: [var matrix, { AsScalar: >= 2 and <= ushort.MaxValue and var exponent }] }
            when exponent <= 3 || instruction.Result.IsSmall => [Raise(New(matrix), (uint)exponent)],
        { Op: Op.Product } when !IsInnerProduct(instruction.Result) => [Regroup(Copy(instruction)[0], instruction)],
        _ => Copy(instruction),
    };

    private bool FeedsOnlyProducts(Value old) => Layout.UsesOf(old).Select(use => use.User).All(user =>
    {
        bool passesOn = user.Op is Op.Transpose || IsLooseScaling(user);
        return Layout.CanSink(old, user) && (user.Op is Op.Product || (passesOn && FeedsOnlyProducts(user.Result)));
    });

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
        var result = multiplier.Multiply(chain.Links.ConvertAll(link => link with { IsSteady = IsSteady(link, old) }));
        if (chain.Scale.AsScalar != 1)
            result = Builder.Map(NumericOperator.Multiply, chain.Scale, result);
        Seal(result);
        return result;
    }

    private void Flatten(Instruction product, Chain chain)
    {
        multiplier.Supersede(product.Result);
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
            var inner = isTransposed ? matrix.Source : matrix;
            chain.Links.Add(Open(inner) is { Op: Op.Invert, Operands: [var factors] }
                ? new Link(factors, Remarks.NameOf(matrix), isTransposed)
                : new Link(matrix, Remarks.NameOf(matrix)));
        }
    }

    private bool IsSteady(Link link, Instruction old) => link is { Value.IsMatrix: true, IsDiagonal: false }
        && (link.Value.IsConstant ? link.Value : sources.GetValueOrDefault(link.Value)) is { } source
        && invariance.OutermostSteadyLoop(source, old) is not null;

    private sealed class Chain(Value scale)
    {
        public Value Scale { get; set; } = scale;

        public List<Link> Links { get; } = [];

        /// <summary>The operands that are still to give at least one link each.</summary>
        public int Pending { get; set; }
    }
}
