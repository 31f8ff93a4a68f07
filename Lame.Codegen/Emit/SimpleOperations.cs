using Lame.Codegen.Ir;
using Lame.Codegen.Llvm;
using Lame.Frontend.Typed;
using static Lame.Codegen.Llvm.LLVMIntPredicate;

namespace Lame.Codegen.Emit;

/// <summary>The operations on booleans, integers and scalars.</summary>
internal sealed class SimpleOperations(Code code, FloatOperations floats)
{
    private readonly LLVMBuilderRef builder = code.Builder;

    public LLVMValueRef Emit(Op.Simple op, LLVMValueRef[] operands)
    {
        var (x, y) = (operands[0], operands[^1]);
        bool isScalar = x.TypeOf == code.Double;
        return op switch
        {
            Op.Arithmetic arithmetic =>
                isScalar ? floats.Apply(arithmetic.Operator, x, y) : OnIntegers(arithmetic.Operator, x, y),
            Op.Compare compare => isScalar ? floats.Compare(compare.Relation, x, y) : Compare(compare.Relation, x, y),
            Op.Not => builder.BuildNot(x),
            Op.And => builder.BuildAnd(x, y),
            Op.Or => builder.BuildOr(x, y),
            Op.Select => builder.BuildSelect(x, operands[1], y),
            Op.ToScalar => builder.BuildSIToFP(x, code.Double),
            Op.ToInteger => code.ToInteger(x),
            Op.IsWhole => floats.Compare(Relation.Equal, builder.BuildSIToFP(code.ToInteger(x), code.Double), x),
            Op.Below => code.Below(x, y),
            Op.Saturate => code.Intrinsic(
                "smax", code.Intrinsic("smin", x, code.Integer(Builder.ExactLimit)), code.Integer(-Builder.ExactLimit)),
            _ => code.Select(code.Equal(x, 1), y, x),
        };
    }

    // Arithmetic wraps, because the check on a converted index may come after the sum that uses it.
    private LLVMValueRef OnIntegers(NumericOperator @operator, LLVMValueRef x, LLVMValueRef y) => @operator switch
    {
        NumericOperator.Negate => builder.BuildNeg(x),
        NumericOperator.Abs => code.Intrinsic("abs", x, code.Boolean(false)),
        NumericOperator.Add => builder.BuildAdd(x, y),
        NumericOperator.Subtract => builder.BuildSub(x, y),
        NumericOperator.Multiply => builder.BuildMul(x, y),
        NumericOperator.Divide => builder.BuildSDiv(x, y),
        NumericOperator.Remainder => builder.BuildSRem(x, y),
        NumericOperator.Min => code.Intrinsic("smin", x, y),
        NumericOperator.Max => code.Intrinsic("smax", x, y),
        _ => throw new ArgumentOutOfRangeException(nameof(@operator), @operator, "not an operator on integers"),
    };

    private LLVMValueRef Compare(Relation relation, LLVMValueRef x, LLVMValueRef y) => builder.BuildICmp(
        relation switch
        {
            Relation.Less => LLVMIntSLT,
            Relation.LessOrEqual => LLVMIntSLE,
            Relation.Greater => LLVMIntSGT,
            Relation.GreaterOrEqual => LLVMIntSGE,
            Relation.Equal => LLVMIntEQ,
            _ => LLVMIntNE,
        },
        x, y);
}
