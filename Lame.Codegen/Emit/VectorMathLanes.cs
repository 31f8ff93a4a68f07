using Lame.Codegen.Llvm;

namespace Lame.Codegen.Emit;

/// <summary>
/// A vector of doubles, of their bits or of booleans, whose operators emit instructions with no fast-math flags.
/// </summary>
internal readonly record struct Lanes(LLVMBuilderRef Builder, LLVMValueRef Value)
{
    public Lanes Bits => As(Value.TypeOf.Context.Int64Type);

    public Lanes Doubles => As(Value.TypeOf.Context.DoubleType);

    private bool IsReal => Value.TypeOf.ElementType.Kind == LLVMTypeKind.LLVMDoubleTypeKind;

    public static Lanes operator -(Lanes a) => a.With(a.Builder.BuildFNeg(a.Value));

    public static Lanes operator +(Lanes a, Lanes b) =>
        a.With(a.IsReal ? a.Builder.BuildFAdd(a.Value, b.Value) : a.Builder.BuildAdd(a.Value, b.Value));

    public static Lanes operator -(Lanes a, Lanes b) =>
        a.With(a.IsReal ? a.Builder.BuildFSub(a.Value, b.Value) : a.Builder.BuildSub(a.Value, b.Value));

    public static Lanes operator *(Lanes a, Lanes b) => a.With(a.Builder.BuildFMul(a.Value, b.Value));

    public static Lanes operator /(Lanes a, Lanes b) => a.With(a.Builder.BuildFDiv(a.Value, b.Value));

    public static Lanes operator ^(Lanes a, Lanes b) => a.With(a.Builder.BuildXor(a.Value, b.Value));

    public static Lanes operator +(Lanes a, long b) => a + (a.IsReal ? a.Constant(b) : a.Integer(b));

    public static Lanes operator -(Lanes a, double b) => a - a.Constant(b);

    public static Lanes operator *(Lanes a, double b) => a * a.Constant(b);

    public static Lanes operator &(Lanes a, long mask) => a.With(a.Builder.BuildAnd(a.Value, a.Integer(mask).Value));

    public static Lanes operator <<(Lanes a, int count) => a.With(a.Builder.BuildShl(a.Value, a.Integer(count).Value));

    public static Lanes operator >>>(Lanes a, int count) => a.With(a.Builder.BuildLShr(a.Value, a.Integer(count).Value));

    public Lanes Constant(double number) => With(LLVMValueRef.CreateConstReal(Value.TypeOf, number));

    /// <summary>Calls an intrinsic that is overloaded on its first argument, which is this.</summary>
    public Lanes Call(string intrinsic, params Lanes[] others) =>
        With(Builder.BuildIntrinsic(intrinsic, [Value.TypeOf], [Value, .. others.Select(other => other.Value)]));

    public Lanes Abs() => Call("llvm.fabs");

    /// <summary>NaN stays NaN.</summary>
    public Lanes AtMost(double bound) => Is(LLVMRealPredicate.LLVMRealOGT, bound).Select(Constant(bound), this);

    /// <summary>NaN stays NaN.</summary>
    public Lanes AtLeast(double bound) => Is(LLVMRealPredicate.LLVMRealOLT, bound).Select(Constant(bound), this);

    /// <summary>Negates the lanes in which the top bit of <paramref name="bits"/> is set.</summary>
    public Lanes FlipSign(Lanes bits) => (Bits ^ (bits & long.MinValue)).Doubles;

    public Lanes Is(LLVMRealPredicate relation, double number) =>
        With(Builder.BuildFCmp(relation, Value, Constant(number).Value));

    public Lanes IsNegative() => With(Builder.BuildICmp(LLVMIntPredicate.LLVMIntSLT, Value, Integer(0).Value));

    public Lanes Select(Lanes then, Lanes otherwise) => With(Builder.BuildSelect(Value, then.Value, otherwise.Value));

    private Lanes Integer(long number) => With(LLVMValueRef.CreateConstInt(Value.TypeOf, (ulong)number));

    private Lanes As(LLVMTypeRef element) =>
        With(Builder.BuildBitCast(Value, LLVMTypeRef.CreateVector(element, Value.TypeOf.VectorSize)));

    private Lanes With(LLVMValueRef value) => new(Builder, value);
}
