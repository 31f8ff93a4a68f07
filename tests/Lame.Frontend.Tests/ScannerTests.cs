using System.Text;
using Lame.Frontend.Diagnostics;
using Lame.Frontend.Syntax;
using Lame.Frontend.Text;

namespace Lame.Frontend.Tests;

public sealed class ScannerTests
{
    private static readonly Lexicon Lexicon = new(keywords: "if", symbols: "+ - < <= . ./ ; '");

    [TestCase("if iffy a_1", "Keyword:if Name:iffy Name:a_1")]
    [TestCase("5 7.3 7e-5 1.1E7 1e+5 .5 2.", "Number:5 Number:7.3 Number:7e-5 Number:1.1E7 Number:1e+5 Number:.5 Number:2.")]
    [TestCase("2./a 1.5./a", "Number:2 Symbol:./ Name:a Number:1.5 Symbol:./ Name:a")]
    [TestCase("a<=<b'", "Name:a Symbol:<= Symbol:< Name:b Symbol:'")]
    [TestCase("#!/usr/bin/env lame\ra // b\rc /* d\n*/ e", "Name:a Name:c Name:e")]
    [TestCase("a\u00A0b\uFEFFc\u001A", "Name:a Name:b Name:c")]
    [TestCase("\"a\\t\\\"//\\\\\"", "String:a\t\"//\\")]
    public void TextIsCutIntoTokens(string text, string tokens) =>
        Assert.That(string.Join(' ', Scan(text).SkipLast(1).Select(token => $"{token.Kind}:{token.Text}")), Is.EqualTo(tokens));

    [TestCase("$", "E0101")]
    [TestCase("😀", "E0101")]
    [TestCase("−", "E0102")]
    [TestCase("“a”", "E0102")]
    [TestCase("\"a”", "E0102")]
    [TestCase("\"a\\", "E0103")]
    [TestCase("\"\\d\"", "E0104")]
    [TestCase("1.2.3", "E0106")]
    [TestCase("1e", "E0106")]
    [TestCase("_a", "E0107")]
    [TestCase("größe", "E0107")]
    public void BadTextIsOneTokenWithAFault(string text, string code) =>
        Assert.That(Scan(text).SkipLast(1).Single().Fault?.Code, Is.EqualTo(code));

    [Test]
    public void EveryLineEndCountsOnce() => Assert.That(
        Scan("a\nb\r\n c\r\rd").SkipLast(1).Select(token => token.Span.ToString()),
        Is.EqualTo((string[])["p:1:1", "p:2:1", "p:3:2", "p:5:1"]));

    [Test]
    public void EveryByteOfWindows1252IsDecoded()
    {
        byte[] bytes = [.. Enumerable.Range(1, 255).Select(value => (byte)value)];

        Assert.That(
            SourceDecoder.Decode("p", bytes).Text,
            Is.EqualTo(CodePagesEncodingProvider.Instance.GetEncoding(1252)!.GetString(bytes)));
    }

    private static List<Token> Scan(string text) => Scanner.Scan(new SourceFile("p", text), Lexicon, new DiagnosticBag());
}
