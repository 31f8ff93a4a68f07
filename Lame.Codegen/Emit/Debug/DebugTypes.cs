using Lame.Codegen.Llvm;
using Lame.Codegen.Machine;
using Lame.Frontend.Typed;

namespace Lame.Codegen.Emit.Debug;

/// <summary>How a debugger sees a value: its description, and the layout of the slot that holds it.</summary>
internal sealed record DebugType(LLVMMetadataRef Description, LLVMTypeRef Layout);

internal sealed class DebugTypes
{
    // DWARF's operation codes.
    public const ulong Dereference = 0x06;
    private const ulong PushObjectAddress = 0x97;
    private const ulong AddConstant = 0x23;

    private readonly LLVMDIBuilderRef _builder;
    private readonly TargetMachine _machine;
    private readonly Dictionary<DataType, DebugType> _types;

    /// <param name="staysInMemory">Whether each slot keeps an address, which the debugger needs to find a matrix's elements.</param>
    public DebugTypes(LLVMDIBuilderRef builder, TargetMachine machine, bool staysInMemory)
    {
        (_builder, _machine) = (builder, machine);
        var context = machine.Context;
        var letter = builder.CreateBasicType("char", 8, LLVMDWARFTypeEncoding.SignedChar);
        _types = new()
        {
            [DataType.Boolean] = new(builder.CreateBasicType("boolean", 8, LLVMDWARFTypeEncoding.Boolean), context.Int8Type),
            [DataType.Integer] = new(builder.CreateBasicType("integer", 64, LLVMDWARFTypeEncoding.Signed), context.Int64Type),
            [DataType.Scalar] = new(builder.CreateBasicType("scalar", 64, LLVMDWARFTypeEncoding.Float), context.DoubleType),
            [DataType.String] = new(builder.CreatePointerType(letter, machine.PointerBits), context.PointerType),
        };
        _types[DataType.Matrix] = DescribeMatrix(showsElements: staysInMemory && LlvmLibrary.Version.Major >= 21);
    }

    public DebugType Of(DataType type) => _types.TryGetValue(type, out var known) ? known : _types[type] = DescribeArray(type);

    // The layout is lame_matrix. `at` is the same memory seen as a two-dimensional array whose bounds are read from it.
    private DebugType DescribeMatrix(bool showsElements)
    {
        var (scalar, integer, bits) = (Of(DataType.Scalar), Of(DataType.Integer), _machine.PointerBits);
        List<LLVMMetadataRef> members =
        [
            _builder.CreateMemberType("data", bits, 0, _builder.CreatePointerType(scalar.Description, bits)),
            _builder.CreateMemberType("rows", 64, 64, integer.Description),
            _builder.CreateMemberType("cols", 64, 128, integer.Description),
        ];
        if (showsElements)
        {
            var elements = _builder.CreateDynamicArrayType(
                scalar.Description, [BoundAt(8), BoundAt(16)], _builder.CreateExpression(PushObjectAddress, Dereference));
            members.Add(_builder.CreateMemberType("at", 0, 0, elements));
        }

        var layout = _machine.Context.GetStructType([_machine.Context.PointerType, integer.Layout, integer.Layout]);
        return new(_builder.CreateStructType("matrix", 192, [.. members]), layout);
    }

    // The C interface makes only constant bounds, so the constant is replaced afterwards.
    private LLVMMetadataRef BoundAt(int offset)
    {
        var range = _builder.GetOrCreateSubrange(offset);
        var count = _builder.CreateExpression(PushObjectAddress, AddConstant, (ulong)offset, Dereference);
        LLVM.LLVMReplaceMDNodeOperandWith(_machine.Context.MetadataAsValue(range), 0, count);
        return range;
    }

    // A pointer to a lame_array, of which the length is shown.
    private DebugType DescribeArray(DataType type)
    {
        var length = _builder.CreateMemberType("length", 64, 0, Of(DataType.Integer).Description);
        var header = _builder.CreateStructType(type.ToString(), 64, [length]);
        return new(_builder.CreatePointerType(header, _machine.PointerBits), _machine.Context.PointerType);
    }
}
