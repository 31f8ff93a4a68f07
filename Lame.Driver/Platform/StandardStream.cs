using System.Runtime.InteropServices;

namespace Lame.Driver.Platform;

/// <summary>
/// Writes straight to a descriptor. <see cref="Console"/>'s streams would switch a terminal's keypad mode, and a
/// <see cref="FileStream"/> would not move the position that it shares with other processes.
/// </summary>
internal sealed class StandardStream(int descriptor) : Stream
{
    private const int Interrupted = 4;
    private const int WouldBlock = 11;
    private const int ClosedPipe = 32;

    public static StandardStream Output => new(1);

    public static StandardStream Error => new(2);

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        while (!buffer.IsEmpty)
        {
            nint count = Libc.Write(descriptor, buffer, buffer.Length);
            switch (count < 0 ? Marshal.GetLastPInvokeError() : 0)
            {
                case 0:
                    buffer = buffer[(int)count..];
                    break;
                case Interrupted or WouldBlock:
                    Thread.Sleep(1);
                    break;
                case ClosedPipe:
                    return;
                case var error:
                    throw new IOException(Marshal.GetPInvokeErrorMessage(error), error);
            }
        }
    }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Flush()
    {
    }

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();
}
