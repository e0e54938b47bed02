using System.Text.Json;
using System.Text.Json.Nodes;

namespace SimOpt.Files;

/// <summary>The shapes of single values.</summary>
internal static class Scalars
{
    public static Shape<string> Text { get; } =
        new(
            entry =>
                entry.Node.Text is { } text ? Spelling.Trim(text) : entry.Expected("text", "Put quotes round it.", ""),
            () => new() { ["type"] = new JsonArray("string", "number") }
        );

    public static Shape<double> Number { get; } =
        new(
            entry =>
                Numbers.TryParse(entry.Node.Text, out var value)
                    ? value
                    : entry.Expected(
                        "a number",
                        "Write digits with a decimal point, such as 1250.5, and no unit, commas or percent sign.",
                        0.0
                    ),
            () => new() { ["type"] = "number" }
        );

    public static Shape<int> Whole { get; } =
        new(
            entry =>
                Numbers.TryParse(entry.Node.Text, out var value)
                && double.IsInteger(value)
                && Math.Abs(value) <= int.MaxValue
                    ? (int)value
                    : entry.Expected("a whole number", "Write digits only, such as 12, up to two billion.", 0),
            () => new() { ["type"] = "integer" }
        );

    public static Shape<bool> Flag { get; } =
        new(
            entry =>
                entry.Node.Text?.ToUpperInvariant() switch
                {
                    "TRUE" or "YES" or "ON" => true,
                    "FALSE" or "NO" or "OFF" => false,
                    _ => entry.Expected("true or false", "Write one of the two.", false),
                },
            () => new() { ["type"] = "boolean" }
        );

    public static Shape<ClockTime> Time { get; } =
        new(
            entry =>
                Times.TryParse(entry.Node.Text ?? "", out var time)
                    ? time
                    : entry.Expected("a time", Times.Remedy, time),
            () => new() { ["type"] = "string", ["pattern"] = "^-?[0-9]+:[0-5][0-9](:[0-5][0-9])?$" }
        );

    /// <summary>A number, or <c>{min, max}</c>.</summary>
    public static Shape<Choice> NumberOrRange { get; } =
        Number
            .Select((value, _) => (Choice)value)
            .Or(
                node => node.Keys is not null,
                new Mapping<(int Min, int Max)>((0, int.MaxValue))
                    .Required(
                        "min",
                        Whole,
                        (range, v) => (v, range.Max),
                        "The least whole number that the planner may choose."
                    )
                    .Required(
                        "max",
                        Whole,
                        (range, v) => (range.Min, v),
                        "The greatest whole number that the planner may choose."
                    )
                    .Shape.Select(ToChoice)
            );

    /// <summary>The members of an enum, in lower case with hyphens.</summary>
    public static Shape<T> OneOf<T>()
        where T : struct, Enum
    {
        var members = Enum.GetValues<T>()
            .ToDictionary(member => JsonNamingPolicy.KebabCaseLower.ConvertName(member.ToString()));
        return Word([.. members.Keys]).Select((word, _) => members.GetValueOrDefault(word));
    }

    /// <summary>One of some words, whatever its letter case and hyphens; empty if it is none.</summary>
    public static Shape<string> Word(params string[] words) =>
        new(
            entry =>
                Array.Find(words, word => Column.Simplify(word) == Column.Simplify(entry.Node.Text ?? ""))
                ?? entry.Expected("a known word", Wording.Suggest(entry.Node.Text ?? "", words), ""),
            () => new() { ["enum"] = new JsonArray([.. words.Select(word => JsonValue.Create(word))]) }
        );

    private static Choice ToChoice((int Min, int Max) range, Entry entry)
    {
        if (range.Min <= range.Max)
            return Choice.Between(range.Min, range.Max);
        if (!entry.Document.IsUnread(entry.Path))
            entry.Report(Invariant($"{entry.Name} has min {range.Min} above max {range.Max}."), "Swap them.");
        return range.Min;
    }
}
