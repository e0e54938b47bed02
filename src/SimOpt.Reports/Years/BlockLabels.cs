namespace SimOpt.Reports;

/// <summary>A block and its limits, in words.</summary>
internal static class BlockLabels
{
    private const int MostLines = 3;
    private const int LongestLine = 18;

    /// <summary><c>Lines 4 and 11, 06:20–19:15</c>.</summary>
    public static string Service(BlockYear block)
    {
        var hours = $"{ToMinute(block.Hours.From)}–{ToMinute(block.Hours.To)}";
        var lines = Show.List(block.Lines.Select(line => Plain.Shorten(line, LongestLine)), MostLines);
        return block.Lines.Count == 0 ? hours : $"{(block.Lines.Count == 1 ? "Line" : "Lines")} {lines}, {hours}";
    }

    /// <summary>When it fails: <c>below -4 °C</c>, <c>always</c> or <c>never</c>.</summary>
    public static string[] Fails(BlockYear block)
    {
        if (block.FailsInAnyWeather)
            return ["always"];
        string?[] limits =
        [
            block.FailsBelowCelsius is { } cold ? $"below {Show.Number(cold.Mean, 0)} °C" : null,
            block.FailsAboveCelsius is { } heat ? $"above {Show.Number(heat.Mean, 0)} °C" : null,
        ];
        return [.. limits.OfType<string>().DefaultIfEmpty("never")];
    }

    /// <summary>The intervals of those temperatures.</summary>
    public static string FailsWithin(BlockYear block) =>
        string.Join(
            "; ",
            new[] { block.FailsBelowCelsius, block.FailsAboveCelsius }
                .OfType<Figure>()
                .Select(limit => $"{Show.Number(limit.Low, 1)} to {Show.Number(limit.High, 1)} °C")
        );

    public static string Battery(BlockYear block) =>
        block.BatteryNeededKwh is { } kwh ? Show.Number(Math.Ceiling(kwh.Mean), 0) : Show.Nothing;

    /// <summary>A share as whole percent, rounded down so that a cell never looks better than it is.</summary>
    public static string Percent(Figure? share) =>
        share is { } known ? Show.Number(Math.Floor(Math.Round(100 * known.Mean, 6)), 0) : "";

    private static ClockTime ToMinute(ClockTime time) => new(60 * (int)Math.Round(time.Minutes));
}
