namespace Lame.Frontend.Syntax;

/// <summary>The characters that typesetting puts in place of ASCII ones.</summary>
internal static class TypographicTwins
{
    public static (string Name, string Twin)? Of(char character) => character switch
    {
        '“' or '”' or '„' or '″' => ("a typographic quotation mark", "\""),
        '‘' or '’' => ("a typographic apostrophe", "'"),
        '′' => ("a prime", "'"),
        '´' => ("an acute accent", "'"),
        '−' => ("a minus sign", "-"),
        '–' => ("an en dash", "-"),
        '—' => ("an em dash", "-"),
        '\u2010' or '\u2011' or '\u2012' => ("a typographic hyphen", "-"),
        '×' => ("a multiplication sign", "*"),
        '∗' => ("an asterisk operator", "*"),
        '·' or '⋅' => ("a centred dot", "*"),
        '÷' => ("a division sign", "/"),
        '⁄' or '∕' => ("a fraction slash", "/"),
        'ˆ' => ("a circumflex accent", "^"),
        '≤' => ("a less-or-equal sign", "<="),
        '≥' => ("a greater-or-equal sign", ">="),
        '≠' => ("a not-equal sign", "!="),
        '\u037E' => ("a Greek question mark", ";"),
        >= '\uFF01' and <= '\uFF5E' when !char.IsLetterOrDigit(character) =>
            ("a full-width form", ((char)(character - '\uFF01' + '!')).ToString()),
        _ => null,
    };
}
