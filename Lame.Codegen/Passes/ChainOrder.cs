namespace Lame.Codegen.Passes;

/// <summary>The cheapest way to bracket a chain of known shapes, by the textbook's dynamic programme.</summary>
internal static class ChainOrder
{
    /// <param name="sizes">Link i is sizes[i] × sizes[i + 1].</param>
    /// <param name="isDiagonal">A product with such a link only scales the other.</param>
    /// <param name="isPairAtHand">Whether another formula needs the product of link i and the next anyway.</param>
    /// <returns>For links first to last, the last link of the left part. Of equal orders it is the one as written.</returns>
    public static Func<int, int, int> Cheapest(long[] sizes, bool[] isDiagonal, Func<int, bool> isPairAtHand)
    {
        int count = isDiagonal.Length;
        var (costs, splits) = (new double[count, count], new int[count, count]);
        for (int length = 2; length <= count; length++)
        {
            for (int first = 0, last = length - 1; last < count; first++, last++)
            {
                costs[first, last] = double.PositiveInfinity;
                for (int split = last - 1; split >= first; split--)
                {
                    bool scales = (split == first && isDiagonal[first]) || (split + 1 == last && isDiagonal[last]);
                    double depth = length == 2 && isPairAtHand(first) ? 0 : scales ? 1 : sizes[split + 1];
                    double cost = costs[first, split] + costs[split + 1, last] + (depth * sizes[first] * sizes[last + 1]);
                    if (cost < costs[first, last])
                        (costs[first, last], splits[first, last]) = (cost, split);
                }
            }
        }

        return (first, last) => splits[first, last];
    }
}
