using Lame.Driver.Platform;

namespace Lame.Driver.Files;

/// <summary>What all the names of one file share, through hard and symbolic links alike.</summary>
internal readonly record struct FileIdentity(ulong Device, ulong Inode, bool IsRegular)
{
    private const int TypeMask = 0xF000;
    private const int RegularType = 0x8000;

    public static FileIdentity? OfStandardInput => Query(0, "", Libc.EmptyPath);

    /// <summary>Null where there is no such file.</summary>
    public static FileIdentity? Of(string path) => Query(Libc.CurrentFolder, path, 0);

    private static FileIdentity? Query(int folder, string path, int flags) =>
        Libc.GetStatus(folder, path, flags, Libc.BasicStatus, out Libc.Status status) == 0
            ? new FileIdentity(status.Device, status.Inode, (status.Mode & TypeMask) == RegularType)
            : null;
}
