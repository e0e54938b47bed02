using MathNet.Numerics.Statistics;
using SimOpt.Files;

namespace SimOpt;

/// <summary>A record of operations with a row for each trip, as vehicle location systems export it.</summary>
internal sealed class ObservedTrips
{
    /// <summary>A departure this far from its time was matched to the wrong trip.</summary>
    private const double WidestDelayMinutes = 120;

    /// <summary>No zones are closer than this, and no service is usually so late.</summary>
    private const double LeastZoneMinutes = 30;

    /// <summary>Where no column names the service day, it begins at this hour, when few buses run.</summary>
    private const int FirstServiceHour = 3;

    /// <summary>One day's record may repeat a few trips by mistake. That of two days repeats half of them.</summary>
    private const double MostRepeatedShare = 0.25;

    private static readonly Quantity[] Timing =
    [
        Quantity.ScheduledStart,
        Quantity.ScheduledEnd,
        Quantity.Start,
        Quantity.End,
        Quantity.Duration,
        Quantity.Planned,
        Quantity.Day,
        Quantity.Trip,
        Quantity.Line,
        Quantity.Block,
        Quantity.Vehicle,
        Quantity.TripType,
        Quantity.Relationship,
    ];

    /// <summary>Reads the table, and leaves out the rows that are no trips in service.</summary>
    /// <param name="path">The file.</param>
    /// <param name="required">What it must hold.</param>
    /// <param name="further">What else to read besides the times and names.</param>
    /// <param name="options">Its headers, units and zone.</param>
    public ObservedTrips(string path, Quantity[] required, Quantity[] further, FitOptions options)
    {
        Quantity[] optional = [.. Timing.Except(required), .. further];
        Table = new MeasuredTable(path, required, optional, options.Columns, options.TimeZone, options.Cancellation);
        var days = DayLabels();
        var statuses = TripStatuses.Read(Table);
        Trips = ReadTrips(Folds.Number(days), statuses);

        Rows = new RowTally(Table);
        TripStatuses.KeepInService(Rows, statuses);
        if (Array.Exists(days, day => day is not null))
            Rows.Omit("no day", row => days[row] is null);
        else
            TakeForOneDay();
    }

    public MeasuredTable Table { get; }

    public RowTally Rows { get; }

    /// <summary>One for each row of the table, whether or not it is left out.</summary>
    public ObservedTrip[] Trips { get; }

    /// <summary>Numbers the trips that are not independent alike: by day, or by block if there are few days.</summary>
    public static int[] Clusters(IReadOnlyList<ObservedTrip> trips, bool byDay) =>
        Folds.Number(
            trips.Select(
                (trip, place) => byDay ? (trip.Day, null, 0) : (trip.Day, trip.Block, trip.Block is null ? place : 0)
            )
        );

    /// <summary>Leaves out the departures that are too far from their times to be the same trip.</summary>
    /// <exception cref="InputException">Most are far off, as when two clocks are in different zones.</exception>
    public void OmitMismatches(Func<int, double?> delayMinutes)
    {
        var delays = Rows.Kept().Select(delayMinutes).OfType<double>().ToList();
        if (delays.Count > 0 && Math.Abs(delays.Median()) >= LeastZoneMinutes)
        {
            Table.Finish();
            throw Table.Refusal(
                Invariant($"The median departure is {delays.Median():0} minutes from its timetabled time, ")
                    + "which suggests that the two are in different time zones.",
                "Name the zone with --time-zone, and a column in UTC as in --column start=HEADER:utc."
            );
        }

        Rows.Omit("a departure over two hours from its time", row =>
            delayMinutes(row) is < -WidestDelayMinutes or > WidestDelayMinutes
        );
    }

    /// <exception cref="InputException">Trips recur, so the dates must be in a column that was not found.</exception>
    private void TakeForOneDay()
    {
        var named = Trips.Where(trip => trip is { Id: not null } or { Block: not null, ScheduledStart: not null });
        var runs = named.Distinct().ToList();
        var repeats = runs.Count - runs.DistinctBy(trip => (trip.Id, trip.Block, trip.ScheduledStart)).Count();
        if (repeats > MostRepeatedShare * runs.Count)
        {
            Table.Finish();
            throw Table.Refusal(
                "The same trips are run several times, but no column gives their days.",
                "Name it with --column day=HEADER."
            );
        }

        Table.Note("The table gives no dates, so it is taken for one day.");
    }

    private ObservedTrip[] ReadTrips(int[] days, TripStatus[] statuses)
    {
        var (ids, lines) = (Table.Texts(Quantity.Trip), Table.Texts(Quantity.Line));
        var (blocks, vehicles) = (Table.Texts(Quantity.Block), Table.Texts(Quantity.Vehicle));
        var scheduledStarts = Table.TimedMoments(Quantity.ScheduledStart);
        var (starts, ends) = (Table.TimedMoments(Quantity.Start), Table.TimedMoments(Quantity.End));
        var planned = Table.Minutes(Quantity.Planned, Quantity.ScheduledStart, Quantity.ScheduledEnd);
        var minutes = Table.Minutes(Quantity.Duration, Quantity.Start, Quantity.End);
        var (kwh, celsius) = (Table.OptionalNumbers(Quantity.Energy), Table.OptionalNumbers(Quantity.Temperature));
        return Table.Each(row => new ObservedTrip
        {
            Day = days[row],
            Id = ids[row],
            Line = lines[row],
            Block = blocks[row] ?? vehicles[row],
            Vehicle = vehicles[row] ?? blocks[row],
            Status = statuses[row],
            ScheduledStart = scheduledStarts[row],
            Start = starts[row],
            End = ends[row],
            PlannedMinutes = planned?[row],
            Minutes = minutes?[row],
            Kwh = kwh?[row],
            Celsius = celsius?[row],
        });
    }

    private string?[] DayLabels()
    {
        if (Table.NamesDays(Quantity.Start))
            return Table.Days(Quantity.Start);

        static DateOnly? ServiceDay(Moment? moment) =>
            moment is { Date.DayNumber: > 0, Time.Hours: < FirstServiceHour } night
                ? night.Date.Value.AddDays(-1)
                : moment?.Date;
        var (due, left) = (Table.Moments(Quantity.ScheduledStart), Table.Moments(Quantity.Start));
        return Table.Each(row => MeasuredTable.DayLabel(ServiceDay(due[row]) ?? ServiceDay(left[row])));
    }
}
