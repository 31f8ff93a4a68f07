using Lame.Codegen.Analysis;
using Lame.Codegen.Emit.Debug;
using Lame.Codegen.Ir;
using Lame.Codegen.Llvm;

namespace Lame.Codegen.Emit;

/// <summary>Emits one function's control flow, and hands each other instruction to the emitter for its kind.</summary>
internal sealed class FunctionEmitter
{
    /// <summary>
    /// A very long function is later cut between blocks, so they are kept short, and a loop's preparations get their own.
    /// </summary>
    private const int LongestBlock = 32;

    private readonly Dictionary<Label, Junction> exits = [];
    private readonly Frame frame;
    private readonly Code code;
    private readonly Layout layout;
    private readonly Buffers buffers;
    private readonly SimpleOperations simple;
    private readonly CallEmitter calls;
    private readonly MatrixEmitter matrices;
    private readonly FunctionDebugInfo? debug;
    private AliasScopes? scopes;

    public FunctionEmitter(Frame frame, FunctionDebugInfo? debug)
    {
        this.debug = debug;
        (this.frame, code, layout) = (frame, frame.Code, new Layout(frame.Function));
        buffers = new Buffers(frame.Function, layout);
        simple = new SimpleOperations(code, frame.Floats);
        calls = new CallEmitter(frame);
        matrices = new MatrixEmitter(frame);
    }

    public void Emit()
    {
        calls.ReceiveArguments();
        Emit(frame.Function.Body, calls.Return);
    }

    private void Emit(Region region, Action<Value[]> yield)
    {
        foreach (var (position, instruction) in region.Instructions.Index())
        {
            if (frame.Module.Options.OptimisationLevel > 0
                && (instruction.Op is Op.Loop || position % LongestBlock == LongestBlock - 1))
                code.StartBlock();
            frame.Span = instruction.Span;
            debug?.MoveTo(instruction);
            if (instruction.Op is Op.Yield)
                yield(instruction.Operands);
            else
                Emit(instruction);
        }
    }

    private void Emit(Instruction instruction)
    {
        var operands = instruction.Operands;
        switch (instruction.Op)
        {
            case Op.Simple op:
                frame[instruction.Result] = simple.Emit(op, frame.Get(operands));
                break;
            case Op.Element or Op.SetElement:
                EmitAccess(instruction);
                break;
            case Op.Check check:
                frame.FailUnless(frame[operands[0]], check.Message, frame.Get(operands[1..]));
                break;
            case Op.CheckStack:
                frame.CheckStack(layout.Instructions.Count);
                break;
            case Op.If:
                EmitIf(instruction);
                break;
            case Op.Labelled labelled:
                EmitLabelled(instruction, labelled);
                break;
            case Op.Exit exit:
                exits[exit.Label].Arrive(operands);
                break;
            case Op.Unreachable:
                code.Builder.BuildUnreachable();
                break;
            case Op.NewCache cache:
                frame[instruction.Result] = frame.NewCache(cache.Type);
                break;
            case Op.Cached:
                frame.ReadCache(
                    frame[operands[0]], instruction.Result, fill => Emit(instruction.Regions[0], values => fill(values[0])));
                break;
            case Op.Call or Op.Native or Op.Print or Op.ToText or Op.Append or Op.CompareStrings or Op.MatricesEqual:
                calls.Emit(instruction);
                break;
            case Op.NewArray or Op.ArrayLength or Op.Item or Op.TakeItem or Op.SetItem:
                frame.EmitArrayOperation(instruction);
                break;
            case Op.Bind bind:
                debug?.Bind(bind.Variable, frame.PartsOf(operands[0]));
                break;
            case Op.Keep:
                break;
            default:
                int spent = frame.Budget.OperationsSpent;
                matrices.Emit(instruction);
                if (frame.Budget.OperationsSpent > spent)
                    frame.Module.Unrolled.Add(instruction);
                break;
        }
    }

    private void EmitAccess(Instruction instruction)
    {
        var operands = instruction.Operands;
        var matrix = frame.MatrixOf(operands[0]);
        var address = code.AddressOf(matrix, frame[operands[1]], frame[operands[2]]);
        var access = instruction.Op is Op.Element
            ? code.Load(code.Double, address)
            : code.Builder.BuildStore(frame[operands[3]], address);
        scopes?.Mark(access, operands[0]);
        if (instruction.Op is Op.Element)
            frame[instruction.Result] = access;
        else
            frame.Set(instruction.Result, matrix);
    }

    private void EmitIf(Instruction instruction)
    {
        var end = new Junction(frame, buffers, instruction.Results);
        LLVMBasicBlockRef[] arms = [code.NewBlock(), code.NewBlock()];
        code.Builder.BuildCondBr(frame[instruction.Operands[0]], arms[0], arms[1]);
        foreach (var (block, region) in arms.Zip(instruction.Regions))
        {
            code.Enter(block);
            Emit(region, values => end.Arrive(values));
        }

        end.Enter();
    }

    private void EmitLabelled(Instruction instruction, Op.Labelled op)
    {
        var end = exits[op.Label] = new Junction(frame, buffers, instruction.Results);
        if (op is Op.Loop loop)
            EmitLoop(instruction, loop);
        else
            Emit(instruction.Regions[0], values => end.Arrive(values));
        end.Enter();
    }

    private void EmitLoop(Instruction instruction, Op.Loop loop)
    {
        frame.Budget.LoopDepth++;
        var start = new Junction(frame, buffers, instruction.Regions[0].Parameters);
        scopes = frame.Budget.IsHot ? AliasScopes.Declare(code, layout, buffers, instruction) : null;
        start.Arrive(instruction.Operands);
        start.Enter();
        Emit(instruction.Regions[0], values =>
        {
            var backEdge = start.Arrive(values);
            if (loop.IsFallback)
                backEdge.SetLoopHints(code.Context.LoopHint("llvm.loop.disable_nonforced"));
        });
        scopes = null;
        frame.Budget.LoopDepth--;
    }
}
