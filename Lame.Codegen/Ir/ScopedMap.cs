using System.Diagnostics.CodeAnalysis;

namespace Lame.Codegen.Ir;

/// <summary>A dictionary that can go back to an earlier state, for facts that hold in one region only.</summary>
internal sealed class ScopedMap<TKey, TValue>
    where TKey : notnull
{
    private readonly Dictionary<TKey, TValue> entries = [];
    private readonly Stack<(TKey Key, bool Existed, TValue? Old)> changes = [];

    public int Mark => changes.Count;

    public bool TryGet(TKey key, [MaybeNullWhen(false)] out TValue value) => entries.TryGetValue(key, out value);

    public void Set(TKey key, TValue value)
    {
        changes.Push((key, entries.TryGetValue(key, out var old), old));
        entries[key] = value;
    }

    public void Restore(int mark)
    {
        while (changes.Count > mark)
        {
            var (key, existed, old) = changes.Pop();
            if (existed)
                entries[key] = old!;
            else
                entries.Remove(key);
        }
    }
}
