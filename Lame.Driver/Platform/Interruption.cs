using System.Runtime.InteropServices;

namespace Lame.Driver.Platform;

/// <summary>
/// Keeps the children and temporary files that must not outlive the compiler. On Ctrl-C or a like signal they are undone,
/// newest first, and the signal then ends the process as it would have.
/// </summary>
internal static class Interruption
{
    private static readonly Lock Gate = new();
    private static readonly List<Action<int>> Pending = [];

    private static PosixSignalRegistration[]? registrations;

    /// <summary>Makes something that no signal can leave behind.</summary>
    /// <param name="create">Makes it.</param>
    /// <param name="undo">Runs once: with the signal's number, or with 0 when the result is disposed of.</param>
    public static Guarded<T> Guard<T>(Func<T> create, Action<T, int> undo)
    {
        lock (Gate)
        {
            registrations ??=
                [On(PosixSignal.SIGHUP, 1), On(PosixSignal.SIGINT, 2), On(PosixSignal.SIGQUIT, 3), On(PosixSignal.SIGTERM, 15)];
            T value = create();
            Action<int> action = signal => undo(value, signal);
            Pending.Add(action);
            return new Guarded<T>(value, () => Release(action));
        }
    }

    private static void Release(Action<int> action)
    {
        lock (Gate)
        {
            if (Pending.Remove(action))
                action(0);
        }
    }

    private static PosixSignalRegistration On(PosixSignal signal, int number) => PosixSignalRegistration.Create(signal, _ =>
    {
        // The gate stays shut, so that nothing new is made between now and the end of the process.
        Gate.Enter();
        Pending.Reverse();
        Pending.ForEach(action => action(number));
        Pending.Clear();
    });
}

internal sealed class Guarded<T>(T value, Action release) : IDisposable
{
    public T Value { get; } = value;

    public void Dispose() => release();
}
