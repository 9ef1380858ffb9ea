using System.CommandLine;
using System.Globalization;
using Healthspan.Data;

namespace Healthspan.Cli.Commands;

/// <summary>Kinds of option whose errors say what to type.</summary>
internal static class Flags
{
    /// <summary>A number within limits. A trailing % divides it by 100.</summary>
    public static Option<double?> Number(string name, string description, double least, double most, string example) => new(name)
    {
        Description = description,
        HelpName = "N",
        CustomParser = result =>
        {
            string text = result.Tokens[0].Value.Trim();
            bool isNumber = double.TryParse(text.TrimEnd('%'), NumberStyles.Float, CultureInfo.InvariantCulture, out double number);
            number /= text.EndsWith('%') ? 100 : 1;
            if (!(isNumber && number >= least && number <= most))
                result.AddError($"{name} {Wording.Quote(text)} must be a number from {least} to {most}, such as {example}.");
            return number;
        },
    };

    /// <summary>One of an enum's values, spelt as in study files.</summary>
    public static Option<T?> Choice<T>(string name, string description, params T[] choices) where T : struct, Enum
    {
        string[] words = [.. choices.Select(choice => Wording.Spelling(choice))];
        var option = new Option<T?>(name)
        {
            Description = $"{description} [default: {words[0]}]",
            HelpName = string.Join('|', words),
            CustomParser = result =>
            {
                int index = Array.IndexOf(words, result.Tokens[0].Value.ToLowerInvariant());
                if (index < 0)
                    result.AddError($"{name} {Wording.Quote(result.Tokens[0].Value)} is not known. {Wording.Choices(result.Tokens[0].Value, words)}");
                return choices[Math.Max(0, index)];
            },
        };
        option.CompletionSources.Clear();
        option.CompletionSources.Add(words);
        return option;
    }

    /// <summary>A list, given with commas or by repeating the option.</summary>
    public static string[] List(ParseResult call, Option<string[]> option) =>
        [.. (call.GetValue(option) ?? []).SelectMany(text => text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))];

    /// <summary>The name=value pairs of a repeatable option.</summary>
    public static (string Name, string Value)[] Pairs(ParseResult call, Option<string[]> option, string example) =>
    [
        .. (call.GetValue(option) ?? []).Select(text => text.Split('=', 2, StringSplitOptions.TrimEntries) is [not "" and var name, not "" and var value]
            ? (name, value)
            : throw new InputException($"{option.Name} {Wording.Quote(text)} must be written as {option.HelpName}, as in {option.Name} {example}.")),
    ];
}
