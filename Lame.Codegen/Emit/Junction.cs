using Lame.Codegen.Analysis;
using Lame.Codegen.Ir;
using Lame.Codegen.Llvm;

namespace Lame.Codegen.Emit;

/// <summary>
/// A block where control paths meet and bring values. A value arrives through phis; or, if it is a small matrix, in a slot
/// of the junction's own; or not at all, where every path brings the same buffer.
/// </summary>
internal sealed class Junction
{
    private readonly Frame frame;
    private readonly Buffers buffers;
    private readonly Value[] merged;
    private readonly Matrix?[] fixedPlaces;
    private readonly LLVMValueRef[][] phis;

    public Junction(Frame frame, Buffers buffers, Value[] merged)
    {
        (this.frame, this.buffers, this.merged) = (frame, buffers, merged);
        var code = frame.Code;
        Block = code.NewBlock();
        fixedPlaces = Array.ConvertAll(
            merged, value => value.IsMatrix && !buffers.KeepsBuffer(value) ? frame.TrySlot(value) : null);

        var current = code.Builder.InsertBlock;
        code.Builder.PositionAtEnd(Block);
        phis = [.. merged.Select((value, i) => fixedPlaces[i] is null && !buffers.KeepsBuffer(value)
            ? Array.ConvertAll(code.Context.PartsOf(value.Type), type => code.Builder.BuildPhi(type))
            : [])];
        code.Builder.PositionAtEnd(current);
    }

    private LLVMBasicBlockRef Block { get; }

    /// <summary>Ends the current block with a jump here, which it returns. It takes the values.</summary>
    public LLVMValueRef Arrive(Value[] values)
    {
        // Every slot is read before any is written, since values may change places.
        List<Action> stores = [];
        var parts = values.Select((value, i) => Prepare(value, i, stores)).ToList();
        stores.ForEach(store => store());
        foreach (var (phi, part) in phis.SelectMany(each => each).Zip(parts.SelectMany(each => each)))
            phi.AddIncoming([part], [frame.Code.Builder.InsertBlock]);
        return frame.Code.Builder.BuildBr(Block);
    }

    /// <summary>Goes on here, with the merged values defined.</summary>
    public void Enter()
    {
        frame.Code.Enter(Block);
        foreach (var (i, value) in merged.Index())
        {
            if (fixedPlaces[i] is { } place)
                frame.Set(value, place);
            else
                frame.Define(value, phis[i]);
        }
    }

    private LLVMValueRef[] Prepare(Value value, int position, List<Action> stores)
    {
        if (phis[position].Length > 0)
            return frame.HeapPartsOf(value);
        var source = frame.MatrixOf(value);
        if (buffers.KeepsBuffer(merged[position]))
        {
            fixedPlaces[position] = source;
        }
        else if (fixedPlaces[position] is { Size: { } size } slot && slot.Data != source.Data)
        {
            var lines = frame.Code.LoadLines(source, size);
            frame.Free(source);
            stores.Add(() => frame.Code.StoreLines(slot, size, lines));
        }

        return [];
    }
}
