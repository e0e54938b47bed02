using SimOpt.Files;
using SimOpt.Reports;

namespace SimOpt;

/// <summary>A record of operations whose rows are matched to a scenario's trips.</summary>
/// <param name="Trips">The trips that can be compared.</param>
/// <param name="Rows">The rows used and left out.</param>
internal sealed record MatchedRecord(List<MatchedTrip> Trips, RowTally Rows)
{
    private const int LeastRows = 5;

    /// <summary>Timetables are rounded to the minute in some files and not in others.</summary>
    private const double SameTimeMinutes = 1;

    public int Days { get; } = Trips.DistinctBy(trip => trip.Observed.Day).Count();

    public bool HasTemperatures { get; } = Trips.Exists(trip => trip.Observed.Celsius is not null);

    /// <exception cref="InputException">
    /// The table cannot be read, or too few of its rows are the plan's trips.
    /// </exception>
    public static MatchedRecord Read(string path, Scenario scenario, Plan plan, ValidationOptions options)
    {
        var reading = new FitOptions
        {
            Columns = options.Columns,
            TimeZone = options.TimeZone,
            Cancellation = options.Simulation.Cancellation,
        };
        var record = new ObservedTrips(path, [], [Quantity.Energy, Quantity.Temperature], reading);
        var (rows, observed) = (record.Rows, record.Trips);
        RequireColumns(record.Table);
        if (observed.Select(trip => trip.Celsius).OfType<double>().ToList() is { Count: > 0 } celsius)
            EnergySample.RequireLikelyCelsius(record.Table, celsius);

        var trips = Match(record, scenario, plan);
        var platoons = plan.Platoons();
        rows.Omit("a trip that the scenario lacks", row => trips[row] is null);
        rows.Omit("a trip that the plan does not run", row => !platoons.Contains(trips[row]!.Id));
        record.OmitMismatches(row => MatchedTrip.Lateness(observed[row], trips[row]!));
        rows.Omit("no measured start, credible run time or energy", row =>
            new MatchedTrip(observed[row], trips[row]!, 0) is { DelayMinutes: null, RunMinutes: null, Kwh: null }
        );
        rows.OmitRepeats(row => (observed[row].Day, trips[row]!.Id));

        var used = rows.Require(LeastRows);
        var kept = used.ConvertAll(row => observed[row]);
        var clusters = ObservedTrips.Clusters(
            kept,
            byDay: kept.DistinctBy(trip => trip.Day).Count() >= Clustered.LeastDays
        );
        return new(
            [.. used.Zip(clusters, (row, cluster) => new MatchedTrip(observed[row], trips[row]!, cluster))],
            rows
        );
    }

    /// <summary>
    /// Where the scenario or the plan is not what was operated, so that a difference need not be the model's.
    /// </summary>
    public IEnumerable<string> Mismatches(Plan plan)
    {
        var retimed = Trips.Count(trip =>
            trip.Observed.ScheduledStart?.MinutesAfter(new Moment(null, trip.Trip.Departure))
                is < -SameTimeMinutes
                    or > SameTimeMinutes
        );
        if (retimed > 0)
        {
            yield return $"The table and the scenario have different timetabled starts for "
                + $"{Show.Count(retimed, "trip")}. Check that they are one timetable, in one time zone.";
        }

        if (ConnectionsNotInPlan(plan) is > 0 and var strange && Trips.Exists(trip => trip.DelayMinutes is not null))
        {
            yield return $"In {Show.Count(strange, "case")}, two trips that follow each other in a measured block have "
                + "different vehicles in the plan. Knock-on delay can be compared only on the blocks that were run.";
        }
    }

    private static void RequireColumns(MeasuredTable table)
    {
        if (!table.Has(Quantity.Trip) && !table.Has(Quantity.ScheduledStart))
        {
            throw table.Refusal(
                "The table has no column trip_id, nor scheduled_start, by which to find its trips in the scenario.",
                "Name one with --column trip_id=HEADER."
            );
        }

        if (!table.Has(Quantity.Start) && !table.Has(Quantity.Duration) && !table.Has(Quantity.Energy))
        {
            throw table.Refusal(
                "The table has no column actual_start, minutes or energy_kwh, so there is nothing to compare.",
                "Name one, as in --column start=HEADER or energy=HEADER:UNIT."
            );
        }
    }

    /// <summary>
    /// Each row's trip: the one with its id, else the only one with its line and timetabled times. Of several such, as
    /// when both directions leave at once, it is the one in the row's block.
    /// </summary>
    private static Trip?[] Match(ObservedTrips record, Scenario scenario, Plan plan)
    {
        var byId = scenario.Trips.ToDictionary(trip => trip.Id);
        var byTime = scenario.Trips.ToLookup(trip => ClockTime.WithinDay(trip.Departure.Seconds));
        var platoons = plan.Platoons();
        var matchedByTime = 0;
        Trip? Find(ObservedTrip row)
        {
            if (row.Id is not null && byId.TryGetValue(row.Id, out var named))
                return named;

            // An unknown id with no line could be any trip of another timetable.
            if (row.ScheduledStart?.Time is not { } due || (row.Id is not null && row.Line is null))
                return null;
            var candidates = byTime[ClockTime.WithinDay(due.Seconds)]
                .Where(trip => (row.Line is null || trip.Line == row.Line) && HasPlannedTime(row, trip))
                .ToList();
            if (candidates.Count > 1)
                candidates = candidates.FindAll(trip => platoons[trip.Id].Any(unit => unit.Duty.Vehicle == row.Block));
            if (candidates is not [var only])
                return null;
            matchedByTime++;
            return only;
        }

        var trips = record.Table.Each(row => Find(record.Trips[row]));
        if (matchedByTime > 0)
        {
            record.Table.Note(
                "Matched by line and timetabled times, for want of a known trip_id: "
                    + $"{Show.Count(matchedByTime, "row")}."
            );
        }

        return trips;
    }

    private static bool HasPlannedTime(ObservedTrip row, Trip trip) =>
        row.PlannedMinutes is not { } planned || Math.Abs(planned - trip.Duration.TotalMinutes) <= SameTimeMinutes;

    private int ConnectionsNotInPlan(Plan plan)
    {
        var platoons = plan.Platoons();
        var timetabled = new Dictionary<ObservedTrip, Trip>(ReferenceEqualityComparer.Instance);
        foreach (var trip in Trips)
            timetabled[trip.Observed] = trip.Trip;
        IEnumerable<string> Vehicles(ObservedTrip trip) =>
            platoons[timetabled[trip].Id].Select(unit => unit.Duty.Vehicle);

        return ObservedBlocks
            .Of(timetabled.Keys)
            .SelectMany(block => block.Zip(block.Skip(1)))
            .Count(pair => !Vehicles(pair.First).Intersect(Vehicles(pair.Second)).Any());
    }
}
