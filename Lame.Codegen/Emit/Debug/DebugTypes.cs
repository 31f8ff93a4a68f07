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

    private readonly LLVMDIBuilderRef builder;
    private readonly TargetMachine machine;
    private readonly Dictionary<DataType, DebugType> types;

    /// <param name="staysInMemory">Whether each slot keeps an address, by which the debugger finds a matrix's elements.</param>
    public DebugTypes(LLVMDIBuilderRef builder, TargetMachine machine, bool staysInMemory)
    {
        (this.builder, this.machine) = (builder, machine);
        var context = machine.Context;
        var letter = builder.CreateBasicType("char", 8, LLVMDWARFTypeEncoding.SignedChar);
        types = new()
        {
            [DataType.Boolean] = new(builder.CreateBasicType("boolean", 8, LLVMDWARFTypeEncoding.Boolean), context.Int8Type),
            [DataType.Integer] = new(builder.CreateBasicType("integer", 64, LLVMDWARFTypeEncoding.Signed), context.Int64Type),
            [DataType.Scalar] = new(builder.CreateBasicType("scalar", 64, LLVMDWARFTypeEncoding.Float), context.DoubleType),
            [DataType.String] = new(builder.CreatePointerType(letter, machine.PointerBits), context.PointerType),
        };
        types[DataType.Matrix] = DescribeMatrix(showsElements: staysInMemory && LlvmLibrary.Version.Major >= 21);
    }

    public DebugType Of(DataType type) => types.TryGetValue(type, out var known) ? known : types[type] = DescribeArray(type);

    // The layout is lame_matrix. `at` is the same memory seen as a two-dimensional array whose bounds are read from it.
    private DebugType DescribeMatrix(bool showsElements)
    {
        var (scalar, integer, bits) = (Of(DataType.Scalar), Of(DataType.Integer), machine.PointerBits);
        List<LLVMMetadataRef> members =
        [
            builder.CreateMemberType("data", bits, 0, builder.CreatePointerType(scalar.Description, bits)),
            builder.CreateMemberType("rows", 64, 64, integer.Description),
            builder.CreateMemberType("cols", 64, 128, integer.Description),
        ];
        if (showsElements)
        {
            var elements = builder.CreateDynamicArrayType(
                scalar.Description, [BoundAt(8), BoundAt(16)], builder.CreateExpression(PushObjectAddress, Dereference));
            members.Add(builder.CreateMemberType("at", 0, 0, elements));
        }

        var layout = machine.Context.GetStructType([machine.Context.PointerType, integer.Layout, integer.Layout]);
        return new(builder.CreateStructType("matrix", 192, [.. members]), layout);
    }

    // The C interface makes only constant bounds, so the constant is replaced afterwards.
    private LLVMMetadataRef BoundAt(int offset)
    {
        var range = builder.GetOrCreateSubrange(offset);
        var count = builder.CreateExpression(PushObjectAddress, AddConstant, (ulong)offset, Dereference);
        LLVM.LLVMReplaceMDNodeOperandWith(machine.Context.MetadataAsValue(range), 0, count);
        return range;
    }

    // A pointer to a lame_array, of which the length is shown.
    private DebugType DescribeArray(DataType type)
    {
        var length = builder.CreateMemberType("length", 64, 0, Of(DataType.Integer).Description);
        var header = builder.CreateStructType(type.ToString(), 64, [length]);
        return new(builder.CreatePointerType(header, machine.PointerBits), machine.Context.PointerType);
    }
}
