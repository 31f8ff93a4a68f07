using Lame.Codegen.Ir;
using Lame.Codegen.Llvm;

namespace Lame.Codegen.Emit;

/// <summary>Products and powers: unrolled where they are small, else through the runtime.</summary>
internal sealed class ProductEmitter(Frame frame)
{
    private readonly Code code = frame.Code;
    private readonly SmallAlgebra small = new(frame.Code, frame.Floats);

    public Matrix Raise(Value matrix, Value exponent, Value result)
    {
        frame.NoteSizes([matrix]);
        return frame.Filled(result, target =>
            frame.Call("lame_power", target.Data, frame.Pack(frame.MatrixOf(matrix).ViewFields), frame[exponent]));
    }

    public Matrix Multiply(Op.Product product, Value[] operands, Value result)
    {
        var links = product.LinksIn(operands);
        var (alpha, beta) = (frame[operands[0]], frame[operands[1]]);
        var addend = product.Accumulates ? frame.MatrixOf(operands[^1]) : null;
        if (links is [{ IsMatrix: true }, { IsMatrix: true }] && !product.IsSymmetrised
            && TryUnrolled(frame.MatrixOf(links[0]), frame.MatrixOf(links[1]), result, alpha, addend, beta) is { } unrolled)
        {
            return unrolled;
        }

        frame.NoteSizes(links);
        var target = addend is null ? frame.Allocate(result) : frame.Adopt(result, addend);
        var accumulates = code.Boolean(product.Accumulates);
        if (links is [{ IsMatrix: true } left, { IsMatrix: true } right])
        {
            var second = product.IsSymmetrised ? code.Transposed(frame.MatrixOf(right)) : frame.MatrixOf(right);
            var (a, b) = (frame.Pack(frame.MatrixOf(left).ViewFields), frame.Pack(second.ViewFields, 1));
            code.Usually(
                left.Op is Op.Symmetric ? code.Builder.BuildNot(frame[left.Operands[1]]) : code.Boolean(true),
                () => Call(product.IsSymmetrised ? "lame_multiply_symmetric" : "lame_multiply"),
                () => Call("lame_multiply_by_symmetric"));
            return target;

            void Call(string kernel) => frame.Call(kernel, target.Data, alpha, a, b, accumulates, beta);
        }

        var chain = frame.Pack([.. links.SelectMany((link, i) => LinkFields(link, (product.TransposedInverses >> i) & 1))]);
        frame.Call("lame_multiply_chain", target.Data, alpha, chain, code.Integer(links.Length), accumulates, beta);
        return target;
    }

    /// <summary>A <c>lame_link</c>.</summary>
    private LLVMValueRef[] LinkFields(Value link, long isTransposed) =>
        [.. frame.MatrixOf(link).ViewFields, link.IsMatrix ? code.Null : frame.MatrixOf(link).Data, code.Integer(isTransposed)];

    private Matrix? TryUnrolled(Matrix left, Matrix right, Value result, LLVMValueRef alpha, Matrix? addend, LLVMValueRef beta)
    {
        long? depth = Code.AsInteger(left.Columns) ?? Code.AsInteger(right.Rows);
        if (Size.Of(result.Rows.AsInteger, result.Columns.AsInteger) is not { } size
            || Size.Of(depth, 1) is not { Rows: var inner }
            || left.KnownStructure is null || right.KnownStructure is null
            || !frame.Budget.AffordsCode(size.Lines * inner * (1 + ((size.LineLength - 1) / code.Machine.VectorLanes))))
        {
            return null;
        }

        var lines = small.Multiply(left, right, size, inner, alpha, addend, beta);
        var target = frame.Allocate(result);
        code.StoreLines(target, size, lines);
        if (addend is not null)
            frame.Free(addend);
        return target;
    }
}
