using SimOpt.Files;

namespace SimOpt;

/// <summary>The departures and run times in a record of operations.</summary>
/// <param name="Departures">The departures for which the record shows when the bus came in.</param>
/// <param name="Runs">The trips whose run time it shows.</param>
/// <param name="Rows">The rows used and left out.</param>
internal sealed record OperationsSamples(List<Departure> Departures, List<RunSample> Runs, RowTally Rows)
{
    private const int LeastRows = 6;

    public static OperationsSamples Read(string path, FitOptions options)
    {
        Quantity[] required = [Quantity.ScheduledStart, Quantity.ScheduledEnd, Quantity.Start, Quantity.End];
        var record = new ObservedTrips(path, required, [], options);
        var (table, rows, all) = (record.Table, record.Rows, record.Trips);
        if (!table.Has(Quantity.Block) && !table.Has(Quantity.Vehicle))
        {
            table.Note(
                "The table has no column block or vehicle, so every trip is taken for its bus's first. Delay that a "
                    + "bus brought with it then counts as lag, and a simulation counts it twice. "
                    + "--column block=HEADER names such a column."
            );
        }

        rows.Omit("no timetabled or no actual start", row => all[row].DelayMinutes is null);
        record.OmitMismatches(row => all[row].DelayMinutes);
        rows.OmitRepeats(row => (all[row].Day, all[row].Id, all[row].Block, all[row].ScheduledStart, all[row].Start));
        var trips = rows.Require(LeastRows).ConvertAll(row => all[row]);

        var days = trips.DistinctBy(trip => trip.Day).Count();
        var samples = new OperationsSamples(DeparturesOf(trips, record, days), RunsOf(trips, days), rows);
        if (Math.Min(samples.Departures.Count, samples.Runs.Count) < LeastRows)
        {
            throw table.Refusal(
                "Too few trips have an actual end that gives a credible run time.",
                $"This fit needs at least {LeastRows}. Check the columns for scheduled_end and end."
            );
        }

        return samples;
    }

    private static List<Departure> DeparturesOf(List<ObservedTrip> trips, ObservedTrips record, int days)
    {
        var knowsBlocks = trips.Exists(trip => trip.Block is not null);
        var arrivals = Departure.Arrivals(record.Trips);
        var clusters = ObservedTrips.Clusters(trips, byDay: days >= Clustered.LeastDays);
        var departures = new List<Departure>();
        foreach (var (trip, cluster) in trips.Zip(clusters))
        {
            if ((knowsBlocks ? arrivals.GetValueOrDefault(trip) : double.NegativeInfinity) is { } arrival)
                departures.Add(new Departure(trip.DelayMinutes!.Value, arrival, cluster));
        }

        return departures;
    }

    private static List<RunSample> RunsOf(List<ObservedTrip> trips, int days)
    {
        var timed = trips.FindAll(trip => trip.Minutes > 0 && RunSample.IsCredible(trip.Minutes / trip.PlannedMinutes));
        var clusters = ObservedTrips.Clusters(timed, byDay: days > 1);

        // One block on one day has no others from which to be predicted, so its trips stand alone.
        if (Array.TrueForAll(clusters, cluster => cluster == 0))
            clusters = [.. Enumerable.Range(0, timed.Count)];
        return [.. timed.Zip(clusters, Run)];
    }

    private static RunSample Run(ObservedTrip trip, int cluster) =>
        new(trip.Minutes!.Value / trip.PlannedMinutes!.Value, trip.Day, cluster)
        {
            Line = trip.Line,
            Hour = RunSample.HourOf(trip.ScheduledStart?.Time),
        };
}
