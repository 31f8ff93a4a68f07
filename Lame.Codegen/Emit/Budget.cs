namespace Lame.Codegen.Emit;

/// <summary>
/// Rations a function's unrolled code and stack slots, so that compile time and frame size stay bounded whatever its
/// length. Code that runs once gets little. What is refused goes to the heap and the runtime.
/// </summary>
internal sealed class Budget(bool optimises, bool runsOnce, bool isRecursive)
{
    private const int MaxOperationsAtOnce = 800;
    private const int ColdOperations = 300;
    private const int HotOperations = 12_000;
    private const int ColdBytes = 8 << 10;

    // The runtime leaves 256 KB below the limit that recursion checks.
    private const int HotBytes = 48 << 10;

    private int operations;
    private int bytes;

    public int LoopDepth { get; set; }

    public int OperationsSpent => operations;

    public bool IsHot => optimises && (LoopDepth > 0 || !runsOnce);

    /// <summary>Spends that many vector operations, if they are to be had.</summary>
    public bool AffordsCode(int count) =>
        count <= MaxOperationsAtOnce && Spend(ref operations, count, IsHot ? HotOperations : ColdOperations);

    public bool AffordsSlot(Size size) =>
        Spend(ref bytes, size.Count * sizeof(double), IsHot && !isRecursive ? HotBytes : ColdBytes);

    private bool Spend(ref int spent, int amount, int limit)
    {
        if (!optimises || spent + amount > limit)
            return false;
        spent += amount;
        return true;
    }
}
