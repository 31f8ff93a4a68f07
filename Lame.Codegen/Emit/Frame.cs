using Lame.Codegen.Ir;
using Lame.Codegen.Llvm;
using Lame.Frontend.Text;

namespace Lame.Codegen.Emit;

/// <summary>The state of one function while it is emitted: what stands for each value, and where it has got to.</summary>
/// <param name="runsOnce">Whether this is the top-level code.</param>
internal sealed class Frame(ModuleEmitter module, Code code, IrFunction function, bool runsOnce)
{
    private readonly Dictionary<Value, LLVMValueRef> registers = [];
    private readonly Dictionary<Value, Matrix> matrices = [];
    private readonly Dictionary<(LLVMTypeRef, int), LLVMValueRef> scratch = [];

    public ModuleEmitter Module => module;

    public Code Code => code;

    public IrFunction Function => function;

    public FloatOperations Floats { get; } = new(code, module.Options.FloatModel);

    public Budget Budget { get; } = new(module.Options.OptimisationLevel > 0, runsOnce, function.IsRecursive);

    /// <summary>The position of the instruction at hand.</summary>
    public SourceSpan Span { get; set; } = function.Span;

    /// <summary>The place that a run-time error here names.</summary>
    public LLVMValueRef Site => function.IsLibrary ? code.Function.GetParam(0) : module.SiteOf(Span);

    /// <summary>A value that has one part.</summary>
    public LLVMValueRef this[Value key]
    {
        get => key.Op switch
        {
            Op.Boolean boolean => code.Boolean(boolean.Value),
            Op.Integer integer => code.Integer(integer.Value),
            Op.Scalar scalar => code.Scalar(scalar.Value),
            Op.Text text => module.DataOf(text),
            _ => registers[key],
        };
        set => registers[key] = value;
    }

    public LLVMValueRef[] Get(Value[] values) => Array.ConvertAll(values, value => this[value]);

    public Matrix MatrixOf(Value value) => value.Op is Op.Table table ? Stored(value, module.DataOf(table)) : matrices[value];

    public void Set(Value value, Matrix matrix) => matrices[value] = matrix;

    /// <summary>A buffer in the shape that the IR gives the value.</summary>
    public Matrix Stored(Value shaped, LLVMValueRef data) => code.Stored(data, this[shaped.Rows], this[shaped.Columns]);

    public LLVMValueRef[] PartsOf(Value value) => value.Shape is null ? [this[value]] : MatrixOf(value).Parts;

    /// <summary>A dimension that the IR knows is preferred to the one among the parts.</summary>
    public void Define(Value value, params LLVMValueRef[] parts)
    {
        if (value.Shape is not var (rows, columns))
            this[value] = parts[0];
        else
            Set(value, code.Stored(parts[0], Dimension(rows, parts[1]), Dimension(columns, parts[2])));

        LLVMValueRef Dimension(Value size, LLVMValueRef part) => value.Determines(size) ? part : this[size];
    }

    /// <summary>For the operands of a runtime call, which goes to OpenBLAS if they are large.</summary>
    public void NoteSizes(Value[] operands) =>
        module.UsesBlas |= operands.Any(operand => operand.Shape is not null && MatrixOf(operand).Size is null);

    /// <summary>Stack room that lasts for one call into the runtime. Those of one type are told apart by number.</summary>
    public LLVMValueRef Scratch(LLVMTypeRef type, int number = 0) =>
        scratch.TryGetValue((type, number), out var known) ? known : scratch[(type, number)] = code.Alloca(type);

    /// <summary>The address of a C structure with these fields, in scratch room.</summary>
    public LLVMValueRef Pack(LLVMValueRef[] fields, int number = 0)
    {
        if (fields.Length == 0)
            return code.Null;
        var address = Scratch(code.Context.GetStructType(Array.ConvertAll(fields, field => field.TypeOf)), number);
        code.StoreFields(address, fields);
        return address;
    }

    /// <summary>Calls a runtime function whose first argument is the site.</summary>
    public LLVMValueRef Call(LLVMTypeRef result, string name, params LLVMValueRef[] arguments) =>
        code.Call(result, name, [Site, .. arguments]);

    public void Call(string name, params LLVMValueRef[] arguments) => code.Call(name, [Site, .. arguments]);
}
