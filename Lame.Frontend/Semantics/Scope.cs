namespace Lame.Frontend.Semantics;

/// <summary>The names of one block, inside those of the blocks around it.</summary>
internal sealed class Scope<T>(Scope<T>? parent = null)
    where T : class
{
    private readonly Dictionary<string, T> symbols = [];

    public Scope<T>? Parent { get; } = parent;

    public IEnumerable<string> VisibleNames => Outwards().SelectMany(scope => scope.symbols.Keys);

    public IEnumerable<T> Symbols => symbols.Values;

    public T? FindHere(string name) => symbols.GetValueOrDefault(name);

    public T? Find(string name)
    {
        for (Scope<T>? scope = this; scope is not null; scope = scope.Parent)
        {
            if (scope.symbols.TryGetValue(name, out T? symbol))
                return symbol;
        }

        return null;
    }

    /// <summary>Replaces what this block already has under that name.</summary>
    public void Declare(string name, T symbol) => symbols[name] = symbol;

    private IEnumerable<Scope<T>> Outwards()
    {
        for (Scope<T>? scope = this; scope is not null; scope = scope.Parent)
            yield return scope;
    }
}
