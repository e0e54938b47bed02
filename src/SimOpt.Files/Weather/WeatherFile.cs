using System.Text.RegularExpressions;

namespace SimOpt.Files;

/// <summary>Reads a year's weather: an EPW file, or a table of hourly temperatures.</summary>
internal static partial class WeatherFile
{
    /// <summary>Beyond the coldest and the hottest air ever measured, in °C.</summary>
    private const double Coldest = -90;
    private const double Hottest = 60;

    /// <summary>No air is so hot in °F, nor so cold in kelvin.</summary>
    private const double LeastKelvin = 170;

    private static readonly string[] Words =
    [
        "temperature",
        "bulb",
        "temp",
        "celsius",
        "fahrenheit",
        "kelvin",
        "°",
        "t2m",
    ];

    /// <exception cref="InputException">The file cannot be read, is in the wrong unit, or has a long gap.</exception>
    public static YearWeather Read(string path, int year, Reading reading, string? timeZone = null)
    {
        var isEpw =
            path.EndsWith(".epw", StringComparison.OrdinalIgnoreCase)
            || DatedTable.Opening(path).StartsWith("LOCATION,", StringComparison.Ordinal);
        var rows = isEpw ? EpwFile.Read(path, reading) : ReadTable(path, year, timeZone, reading);
        rows.RemoveAll(row => row.IsMissing);
        RequirePlausible(rows, path, isEpw);
        var weather = new YearWeather(year, HourlyTemperatures.Of(rows, year, path, reading));
        return isEpw && timeZone is not null ? OnLocalClock(weather, new LocalZone(timeZone)) : weather;
    }

    /// <summary>EPW keeps standard time all year, which in summer is behind the clock.</summary>
    private static YearWeather OnLocalClock(YearWeather standard, LocalZone zone)
    {
        var noon = new ClockTime(ClockTime.SecondsPerDay / 2);
        var dates = CalendarYear.Dates(standard.Year).ToList();
        var offsets = dates.ConvertAll(date => zone.Convert(date, noon, TimeSpan.Zero).Offset!.Value);
        var standardOffset = offsets.Min();
        var hours =
            from day in dates.Zip(offsets, (date, offset) => (Date: date, HoursAhead: (offset - standardOffset).Hours))
            from hour in Enumerable.Range(0, 24)
            select standard.At(day.Date, hour - day.HoursAhead);
        return new YearWeather(standard.Year, [.. hours]);
    }

    private static List<DatedValue> ReadTable(string path, int year, string? timeZone, Reading reading)
    {
        var (header, rows) = DatedTable.Read(path, Words, year, timeZone, reading);
        var named = UnitInHeader().Match(header);
        if (!named.Success)
            return rows;

        var unit = Array.Find(Quantity.Temperature.Units, each => named.Groups[each.Name].Success);
        reading.Notes.Add($"{path}: the temperatures under {Wording.Quote(header)} are converted to °C.");
        return rows.ConvertAll(row => row with { Value = unit.Convert(row.Value) });
    }

    private static void RequirePlausible(List<DatedValue> rows, string path, bool isEpw)
    {
        var impossible = rows.FindAll(row => row.Value is < Coldest or > Hottest);
        if (impossible.Count == 0)
            return;

        var first = impossible.MinBy(row => row.Line);
        var (unit, header) = first.Value > LeastKelvin ? ("kelvin", "temperature_k") : ("°F", "temperature_f");
        var unitRemedy =
            first.Value < Coldest ? "Check the unit."
            : isEpw ? $"If the file is in {unit}, convert it: EPW is always in °C."
            : $"If the column is in {unit}, name it {header}.";
        throw new InputException(
            path,
            first.Line,
            Invariant($"No air is at {first.Value:0.##} °C. Rows with such a temperature: {impossible.Count:N0}."),
            $"{unitRemedy} If the number marks a missing value, leave its cell empty."
        );
    }

    [GeneratedRegex(
        @"(?<F>fahrenheit|(^|[^a-z]|deg|temp|temperature)f\W*$)|(?<K>kelvin|(^|[^a-z]|deg|temp|temperature)k\W*$)",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture
    )]
    private static partial Regex UnitInHeader();
}
