using Lame.Frontend.Typed;

namespace Lame.Codegen.Ir;

/// <summary>What a fused loop computes for one element.</summary>
internal abstract record Formula
{
    public static readonly Formula Identity = new Input(0);

    /// <summary>The number of operations.</summary>
    public virtual int Size => 0;

    /// <summary>The work for one element, in additions.</summary>
    public virtual int Cost => 0;

    /// <summary>The operator applied to the first one or two inputs.</summary>
    public static Formula Of(NumericOperator @operator, int arity) =>
        new Apply(@operator, Identity, arity == 2 ? new Input(1) : null);

    public Formula Replace(Func<int, Formula> input) => this switch
    {
        Input leaf => input(leaf.Index),
        Apply node => new Apply(node.Operator, node.Left.Replace(input), node.Right?.Replace(input)),
        _ => this,
    };

    public sealed record Input(int Index) : Formula
    {
        public override string ToString() => $"${Index}";
    }

    public sealed record Number(Op.Scalar Constant) : Formula
    {
        public override string ToString() => $"{Constant.Value}";
    }

    public sealed record Apply(NumericOperator Operator, Formula Left, Formula? Right) : Formula
    {
        public override int Size { get; } = 1 + Left.Size + (Right?.Size ?? 0);

        public override int Cost { get; } = CostOf(Operator, Right) + Left.Cost + (Right?.Cost ?? 0);

        public override string ToString() => Right is null ? $"{Operator}({Left})" : $"{Operator}({Left}, {Right})";

        private static int CostOf(NumericOperator @operator, Formula? right) => @operator switch
        {
            NumericOperator.Power when right is Number { Constant.Value: 2 } => 1,
            NumericOperator.Divide or NumericOperator.Sqrt => 4,
            >= NumericOperator.Exp and <= NumericOperator.Tanh => 20,
            >= NumericOperator.Remainder and <= NumericOperator.Hypot => 60,
            _ => 1,
        };
    }
}
