using SimOpt.Files;

namespace SimOpt;

/// <summary>Measured run times, each as the logarithm of its ratio to a yardstick.</summary>
/// <param name="Samples">The logarithms.</param>
/// <param name="Rows">The rows used and left out.</param>
/// <param name="Yardstick">What a run is measured against, as a phrase.</param>
/// <param name="AgainstTimetable">Whether that is its planned time.</param>
internal sealed record RunTimeSamples(List<LogSample> Samples, RowTally Rows, string Yardstick, bool AgainstTimetable)
{
    private const int LeastRows = 6;

    public static RunTimeSamples Read(string path, FitOptions options)
    {
        Quantity[] optional =
        [
            Quantity.Duration,
            Quantity.Start,
            Quantity.End,
            Quantity.Day,
            Quantity.Planned,
            Quantity.Distance,
            Quantity.Group,
        ];
        var table = new MeasuredTable(path, [], optional, options.Columns, options.TimeZone, options.Cancellation);
        var minutes = table.Minutes(Quantity.Duration, Quantity.Start, Quantity.End)
            ?? throw table.Refusal(
                "The table has no column minutes, nor start and end.",
                "Name them with --column duration=HEADER:UNIT, or start= and end=."
            );
        var days = table.Days(Quantity.Start);
        if (table.Count > 0 && Array.TrueForAll(days, day => day is null))
            throw table.Refusal(
                "Nothing in the table gives the day of a run.",
                "Add a column date, or name one with --column day=HEADER."
            );

        // The simulator has no lasting error for each trip, so against a timetable such errors belong to the spread.
        var planned = table.Has(Quantity.Planned);
        var scale =
            planned ? table.Numbers(Quantity.Planned)
            : table.Has(Quantity.Distance) ? table.Numbers(Quantity.Distance)
            : null;
        var grouped = !planned && table.Has(Quantity.Group);
        var groups = grouped ? table.Texts(Quantity.Group) : new string?[table.Count];

        var rows = new RowTally(table);
        rows.NeedPositive("duration", minutes);
        rows.NeedPositive(planned ? "planned time" : "distance", scale);
        rows.Omit("no day", row => days[row] is null);
        rows.Omit("no group", row => grouped && groups[row] is null);
        var (dayNumbers, groupNumbers) = (Folds.Number(days), Folds.Number(groups));
        return new RunTimeSamples(
            rows.Require(LeastRows)
                .ConvertAll(row => new LogSample(
                    Math.Log(minutes[row]!.Value / (scale?[row] ?? 1)),
                    dayNumbers[row],
                    groupNumbers[row]
                )),
            rows,
            planned
                ? "its planned time"
                : $"the usual {(scale is null ? "time" : "time for a km")} of {(grouped ? "its trip or line" : "all runs")}",
            planned
        );
    }
}
