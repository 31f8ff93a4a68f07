using CsCheck;

namespace Lame.Differential.Generation;

/// <summary>Random programs for CsCheck, which shrinks towards shorter ones.</summary>
internal sealed class ProgramGenerator : Gen<string>
{
    public override string Generate(PCG pcg, Size? min, out Size size)
    {
        string source = ProgramWriter.Write(pcg);
        size = new Size((ulong)source.Length);
        return source;
    }
}
