using System.Text.RegularExpressions;
using static SimOpt.Files.Scalars;

namespace SimOpt.Files;

/// <summary>The values that change through the day: tariffs and the temperature.</summary>
internal static partial class ProfileKeys
{
    private static readonly DailyProfile StandIn = DailyProfile.Constant(0);
    private static readonly Column From = new("from") { Synonyms = ["time", "start", "start_time"] };
    private static readonly Column Price = new("price") { Synonyms = ["price_per_kwh"], HoldsNumbers = true };

    public static Shape<DailyProfile> Temperature { get; } = StepsOrNumber("value", "The air temperature.");

    public static Shape<DailyProfile> Tariff { get; } =
        StepsOrNumber("price", "The price of a kWh.").Or(NamesTable, ScenarioTables.File.Select(ReadPrices));

    private static Shape<DailyProfile> StepsOrNumber(string key, string meaning) =>
        new Mapping<DailyStep>(default)
            .Required(
                "from",
                Time,
                (s, v) => s with { From = v },
                "When the step starts. The last step holds past midnight."
            )
            .Required(key, Number, (s, v) => s with { Value = v }, meaning)
            .Shape.List()
            .Select(ToProfile)
            .Or(node => node.Text is not null, Number.Select((value, _) => DailyProfile.Constant(value)));

    /// <summary>Other text, such as <c>0,25 EUR</c>, is a number that was mistyped.</summary>
    private static bool NamesTable(Node node) =>
        node.Text is { } text && !Numbers.TryParse(text, out _) && FileEnding().IsMatch(text);

    private static DailyProfile ReadPrices(string path, Entry entry)
    {
        var steps = ScenarioTables.Read(entry, path, () =>
            ScenarioTables
                .Rows(path, [From, Price], entry)
                .Select(row => (row, new DailyStep(row.Time(From), row.Number(Price))))
        );
        return ToProfile(steps, entry);
    }

    private static DailyProfile ToProfile(IReadOnlyList<DailyStep> steps, Entry entry)
    {
        var document = entry.Document;
        if (document.IsUnread(entry.Path))
            return StandIn;
        if (steps.Count == 0)
            entry.Report($"{entry.Name} has no steps.", "Add one, or remove the key.");
        var starts = new HashSet<int>();
        foreach (var (index, step) in steps.Index())
        {
            if (starts.Add(ClockTime.WithinDay(step.From.Seconds)))
                continue;
            var origin = document.Locate(Invariant($"{entry.Path}[{index}]"));
            var cause = $"Two steps of {entry.Name} start at {step.From}, as a time of day.";
            document.Reading.Problems.Add(origin.Problem(cause, "Keep one."));
            document.MarkUnread(entry.Path);
        }

        return document.IsUnread(entry.Path) ? StandIn : new DailyProfile(steps);
    }

    /// <summary>An ending such as <c>.csv</c>, perhaps with the name of a sheet after it.</summary>
    [GeneratedRegex(@"\.[a-z]\w*(#.*)?\s*$", RegexOptions.IgnoreCase)]
    private static partial Regex FileEnding();
}
