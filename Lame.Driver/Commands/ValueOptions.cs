using System.CommandLine;

namespace Lame.Driver.Commands;

/// <summary>Options that take one value. Where one is repeated the last wins, as build systems expect of a compiler.</summary>
internal static class ValueOptions
{
    public static Option<string> Text(string name, string valueName, string description) =>
        new(name) { HelpName = valueName, Description = description, AllowMultipleArgumentsPerToken = true };

    /// <param name="name">The option's.</param>
    /// <param name="description">Its line of help.</param>
    /// <param name="choices">Each word that it takes, with its meaning.</param>
    /// <param name="otherSpelling">The meaning of a word that is not listed, or null.</param>
    public static Option<T> OneOf<T>(
        string name, string description, ImmutableArray<(string Word, T Value)> choices, Func<string, T?>? otherSpelling = null)
    {
        string[] words = [.. choices.Select(choice => choice.Word)];
        Option<T> option = new(name)
        {
            Description = description,
            HelpName = string.Join('|', words),
            Arity = ArgumentArity.ExactlyOne,
            AllowMultipleArgumentsPerToken = true,
            CustomParser = result =>
            {
                string word = result.Tokens[^1].Value;
                int index = Array.FindIndex(words, known => known.Equals(word, StringComparison.OrdinalIgnoreCase));
                if (index >= 0)
                    return choices[index].Value;
                if (otherSpelling is not null && otherSpelling(word) is { } value)
                    return value;

                result.AddError($"{name} does not take `{word}`; it takes {string.Join(", ", words)}");
                return default;
            },
        };
        option.CompletionSources.Clear();
        option.CompletionSources.Add(words);
        return option;
    }
}
