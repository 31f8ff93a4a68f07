namespace Lame.Frontend.Text;

/// <summary>The front end's only way to other files. Each path is already joined to the importing file's folder.</summary>
public interface IImportLoader
{
    /// <summary>A name that all paths to one file share, such as the full path with links resolved. It never throws.</summary>
    string Identify(string path);

    /// <exception cref="IOException">The file cannot be read. The message, such as "no such file", goes to the user.</exception>
    byte[] Read(string path);
}
