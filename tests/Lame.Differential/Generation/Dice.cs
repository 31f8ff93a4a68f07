using CsCheck;

namespace Lame.Differential.Generation;

internal sealed class Dice(PCG random)
{
    public int Below(int end) => end <= 1 ? 0 : (int)random.Next((uint)end);

    public int Between(int least, int most) => least + Below(most - least + 1);

    public bool Percent(int chance) => Below(100) < chance;

    public T Pick<T>(params IReadOnlyList<T> choices) => choices[Below(choices.Count)];

    /// <summary>Picks in proportion to the weights, of which some may be 0.</summary>
    public T Weighted<T>(params (int Weight, T Choice)[] choices)
    {
        int left = Below(choices.Sum(choice => choice.Weight));
        return choices.First(choice => (left -= choice.Weight) < 0).Choice;
    }

    public T Make<T>(params (int Weight, Func<T> Make)[] choices) => Weighted(choices)();

    public void Do(params (int Weight, Action Act)[] choices) => Weighted(choices)();
}
