using MathNet.Numerics.Statistics;
using SimOpt.Files;

namespace SimOpt;

/// <summary>Measured run times, each as its ratio to a yardstick.</summary>
/// <param name="Runs">The runs.</param>
/// <param name="Rows">The rows used and left out.</param>
/// <param name="Yardstick">What a run is measured against, as a phrase.</param>
/// <param name="AgainstTimetable">Whether that is its planned time.</param>
internal sealed record RunTimeSamples(List<RunSample> Runs, RowTally Rows, string Yardstick, bool AgainstTimetable)
{
    private const int LeastRows = 6;

    private static readonly Quantity[] Wanted =
    [
        Quantity.Duration,
        Quantity.Start,
        Quantity.End,
        Quantity.Day,
        Quantity.Planned,
        Quantity.ScheduledStart,
        Quantity.ScheduledEnd,
        Quantity.Distance,
        Quantity.Group,
        Quantity.Line,
        Quantity.TripType,
        Quantity.Relationship,
    ];

    public static RunTimeSamples Read(string path, FitOptions options)
    {
        var table = new MeasuredTable(path, [], Wanted, options.Columns, options.TimeZone, options.Cancellation);
        var minutes = table.Minutes(Quantity.Duration, Quantity.Start, Quantity.End)
            ?? throw table.Refusal(
                "The table has no column minutes, nor start and end.",
                "Name them with --column duration=HEADER:UNIT, or start= and end=."
            );
        var days = table.Days(Quantity.Start);
        if (table.Count > 0 && Array.TrueForAll(days, day => day is null))
        {
            table.Finish();
            throw table.Refusal(
                "Nothing in the table gives the day of a run.",
                "Add a column date, or name one with --column day=HEADER."
            );
        }

        var rows = new RowTally(table);
        TripStatuses.KeepInService(rows, TripStatuses.Read(table));
        rows.NeedPositive("duration", minutes);
        rows.Omit("no day", row => days[row] is null);
        var dayNumbers = Folds.Number(days);
        RunSample Run(int row, double? yardstick) =>
            new(minutes[row]!.Value / (yardstick ?? 1), dayNumbers[row], Cluster: dayNumbers[row]);

        if (table.Minutes(Quantity.Planned, Quantity.ScheduledStart, Quantity.ScheduledEnd) is { } planned)
        {
            rows.NeedPositive("planned time", planned);
            RequireSameUnit(table, minutes, planned);
            rows.Omit(RunSample.Incredible, row => !RunSample.IsCredible(minutes[row] / planned[row]));
            var (lines, hours) = (table.Texts(Quantity.Line), Hours(table));
            var timetabled = rows.Require(LeastRows)
                .ConvertAll(row => Run(row, planned[row]) with { Line = lines[row], Hour = hours[row] });
            return new RunTimeSamples(timetabled, rows, "its planned time", AgainstTimetable: true);
        }

        var km = table.OptionalNumbers(Quantity.Distance);
        var groups = RecurringGroups(table, days);
        rows.NeedPositive("distance", km);
        rows.Omit("no group", row => groups is not null && groups[row] is null);
        var groupNumbers = groups is null ? new int[table.Count] : Folds.Number(groups);
        var runs = rows.Require(LeastRows).ConvertAll(row => Run(row, km?[row]) with { Group = groupNumbers[row] });
        var (what, whose) = (km is null ? "time" : "time for a km", groups is null ? "all runs" : "its trip or line");
        return new RunTimeSamples(runs, rows, $"the usual {what} of {whose}", AgainstTimetable: false);
    }

    private static void RequireSameUnit(MeasuredTable table, double?[] minutes, double?[] planned)
    {
        var ratios = minutes.Zip(planned, (took, plan) => took / plan).OfType<double>().Where(double.IsNormal).ToList();
        if (ratios.Count > 0 && !RunSample.IsCredible(ratios.Median()))
        {
            throw table.Refusal(
                Invariant($"The median run takes {ratios.Median():G3} times its planned time, ")
                    + "which suggests another unit.",
                "Name it, as in --column duration=HEADER:s or planned=HEADER:s."
            );
        }
    }

    /// <summary>The hour in which each run was due to leave, or else did leave. A start may also name a stop.</summary>
    private static int?[] Hours(MeasuredTable table)
    {
        var starts = table.OptionalMoments(
            table.Has(Quantity.ScheduledStart) ? Quantity.ScheduledStart : Quantity.Start
        );
        return table.Each(row => RunSample.HourOf(starts?[row]?.Time));
    }

    /// <summary>
    /// The trips, or else the lines, if most rows have one that runs on several days. Some systems give each day's
    /// trips new ids, and those have no usual time.
    /// </summary>
    private static string?[]? RecurringGroups(MeasuredTable table, string?[] days)
    {
        foreach (var labels in new[] { Quantity.Group, Quantity.Line }.Where(table.Has).Select(table.Texts))
        {
            var groups = labels
                .Zip(days)
                .Where(row => row.First is not null)
                .GroupBy(row => row.First, row => row.Second);
            var recurring = groups.Where(group => group.Distinct().Skip(1).Any()).Sum(group => group.Count());
            if (2 * recurring > labels.Count(label => label is not null))
                return labels;
            table.Note("Most trips in the table run on one day only, so their ids are not used.");
        }

        return null;
    }
}
