using System.Text;
using System.Text.Unicode;

namespace Lame.Frontend.Text;

/// <summary>Reads UTF-8 with or without a byte-order mark, UTF-16 with one, and anything else as Windows-1252.</summary>
public static class SourceDecoder
{
    /// <summary>Bytes 0x80 to 0x9F, the only ones where Windows-1252 differs from Latin-1.</summary>
    private const string WindowsBlock = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008DŽ\u008F\u0090‘’“”•–—˜™š›œ\u009DžŸ";

    /// <summary>Never fails: a file that is not text is refused when it is checked.</summary>
    public static SourceFile Decode(string path, ReadOnlySpan<byte> bytes) => new(path, bytes switch
    {
        [0xEF, 0xBB, 0xBF, .. var rest] => Encoding.UTF8.GetString(rest),
        [0xFF, 0xFE, .. var rest] => Encoding.Unicode.GetString(rest),
        [0xFE, 0xFF, .. var rest] => Encoding.BigEndianUnicode.GetString(rest),
        _ when Utf8.IsValid(bytes) => Encoding.UTF8.GetString(bytes),
        _ => DecodeWindows1252(bytes),
    });

    private static string DecodeWindows1252(ReadOnlySpan<byte> bytes)
    {
        char[] text = new char[bytes.Length];
        for (int i = 0; i < bytes.Length; i++)
            text[i] = bytes[i] is >= 0x80 and <= 0x9F ? WindowsBlock[bytes[i] - 0x80] : (char)bytes[i];
        return new string(text);
    }
}
