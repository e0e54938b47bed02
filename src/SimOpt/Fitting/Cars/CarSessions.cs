using System.Globalization;
using SimOpt.Files;

namespace SimOpt;

/// <summary>Measured charges of cars, and the days on which the station was watched.</summary>
/// <param name="Sessions">The charges.</param>
/// <param name="Days">The days that count, with or without a charge.</param>
/// <param name="GapDays">The days between the first and the last that were taken for gaps in the record.</param>
/// <param name="Rows">The rows used and left out.</param>
internal sealed record CarSessions(
    List<(int Day, int Second, double Kwh, double? Minutes)> Sessions,
    List<int> Days,
    int GapDays,
    RowTally Rows
)
{
    private const int LeastRows = 5;
    private const int LongestDayCount = 5;
    private const double SmallestKwh = 0.1;
    private const double LargestKwh = 1000;

    /// <summary>
    /// Empty days in which more cars than this were due have odds of e⁻¹⁰ by chance, so the station was shut or
    /// not recorded.
    /// </summary>
    private const double MostCarsMissedByChance = 10;

    public static CarSessions Read(string path, FitOptions options)
    {
        var table = new MeasuredTable(
            path,
            [Quantity.Arrival, Quantity.Energy],
            [Quantity.Day, Quantity.Departure, Quantity.Duration],
            options.Columns,
            options.TimeZone,
            options.Cancellation
        );
        var (arrivals, kwh, minutes) = (
            table.TimedMoments(Quantity.Arrival),
            table.Numbers(Quantity.Energy),
            table.Minutes(Quantity.Duration, Quantity.Arrival, Quantity.Departure)
        );
        var days = DayNumbers(table, arrivals);
        var rows = new RowTally(table);
        rows.Omit("no date and time of arrival", row => arrivals[row]?.Time is null || days[row] is null);
        rows.NeedPositive("energy", kwh);
        var sessions = rows.Require(LeastRows)
            .ConvertAll(row =>
                (
                    Day: days[row]!.Value,
                    Second: ClockTime.WithinDay(arrivals[row]!.Value.Time!.Value.Seconds),
                    Kwh: kwh[row]!.Value,
                    Minutes: minutes?[row]
                )
            );
        if (sessions.Average(session => session.Kwh) is (< SmallestKwh or > LargestKwh) and var mean)
            throw table.Refusal(
                Invariant($"The mean charge is {mean:#,0.###} kWh, which suggests another unit."),
                "Name it, as in --column energy=HEADER:Wh."
            );

        // The mean over days with a charge overstates a quiet station's rate by the share of empty days, which is
        // e^(−rate).
        var busy = sessions.Select(session => session.Day).Distinct().Order().ToList();
        var perBusyDay = sessions.Count / (double)busy.Count;
        var perDay = Math.Max(
            sessions.Count / (busy[^1] - busy[0] + 1.0),
            Enumerable.Range(0, 100).Aggregate(perBusyDay, (rate, _) => perBusyDay * (1 - Math.Exp(-rate)))
        );
        var quiet = busy.Zip(busy.Skip(1), (before, after) => (First: before + 1, Count: after - before - 1))
            .Where(gap => gap.Count * perDay <= MostCarsMissedByChance)
            .SelectMany(gap => Enumerable.Range(gap.First, gap.Count));
        List<int> watched = [.. busy.Concat(quiet).Order()];
        return new CarSessions(sessions, watched, busy[^1] - busy[0] + 1 - watched.Count, rows);
    }

    /// <summary>
    /// The day of each arrival: its own date, else that in the column of days, else the number there.
    /// </summary>
    private static int?[] DayNumbers(MeasuredTable table, Moment?[] arrivals)
    {
        if (table.Count == 0 || Array.Exists(arrivals, arrival => arrival?.Date is not null))
            return Array.ConvertAll(arrivals, arrival => arrival?.Date?.DayNumber);
        table.Reading.Problems.ThrowIfAny();
        if (!table.Has(Quantity.Day))
        {
            throw table.Refusal(
                "The arrivals have no dates, so the number of days is unknown.",
                "Add a column date, or name one with --column day=HEADER."
            );
        }

        var labels = table.Texts(Quantity.Day);
        if (!Array.TrueForAll(labels, label => label is null || label.All(char.IsAsciiDigit)))
            return Array.ConvertAll(table.Moments(Quantity.Day), day => day?.Date?.DayNumber);

        // Only numbers that count days show the days without a charge. Any others are taken as labels of days that
        // follow one another.
        var given = labels.OfType<string>().Distinct().Index().ToDictionary(label => label.Item, label => label.Index);
        var countDays = given.Keys.All(label => CountedDay(label) is not null);
        return Array.ConvertAll(labels, label => label is null ? null
            : countDays ? CountedDay(label)
            : given[label]);
    }

    /// <summary>A date written as 20240314, or a count of days such as 17 or a spreadsheet's 45365.</summary>
    private static int? CountedDay(string digits) =>
        DateOnly.TryParseExact(digits, "yyyyMMdd", CultureInfo.InvariantCulture, DateTimeStyles.None, out var date)
            ? date.DayNumber
        : digits.Length is > 0 and <= LongestDayCount ? int.Parse(digits, CultureInfo.InvariantCulture)
        : null;
}
