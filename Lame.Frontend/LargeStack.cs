using System.Runtime.ExceptionServices;

namespace Lame.Frontend;

/// <summary>
/// Every stage walks trees by recursion, and a long sum is a deep tree. The front end's limits keep each walk within this
/// stack, of which only the pages that are touched cost memory.
/// </summary>
public static class LargeStack
{
    private const int Size = 1 << 30;
    private const int SmallestSize = 1 << 23;

    /// <summary>Runs <paramref name="work"/> on a thread of its own, and passes on its result or its exception.</summary>
    public static T Run<T>(Func<T> work)
    {
        T result = default!;
        ExceptionDispatchInfo? failure = null;
        Start(() =>
        {
            try
            {
                result = work();
            }
            catch (Exception exception)
            {
                failure = ExceptionDispatchInfo.Capture(exception);
            }
        }).Join();
        failure?.Throw();
        return result;
    }

    /// <summary>Settles for less where address space is limited, which is enough for all but extreme programs.</summary>
    private static Thread Start(ThreadStart body)
    {
        for (int size = Size; ; size /= 4)
        {
            try
            {
                Thread thread = new(body, size);
                thread.Start();
                return thread;
            }
            catch (OutOfMemoryException) when (size > SmallestSize)
            {
            }
        }
    }
}
