namespace SimOpt;

/// <summary>Puts a record's runs back into the order in which each bus drove them.</summary>
internal static class ObservedBlocks
{
    /// <summary>Each block of each day, with its trips and deadheads in order.</summary>
    public static IEnumerable<List<ObservedTrip>> Of(IEnumerable<ObservedTrip> record) =>
        record
            .Where(run => run.Status is TripStatus.InService or TripStatus.Deadhead)
            .Where(run => run.Block is not null && TimeOf(run) is not null)
            .GroupBy(run => (run.Day, run.Block))
            .Select(block => InOrder([.. block.DistinctBy(run => (run.Id, TimeOf(run))).OrderBy(SecondOfDay)]));

    private static ClockTime? TimeOf(ObservedTrip run) => run.ScheduledStart?.Time ?? run.Start?.Time;

    private static int SecondOfDay(ObservedTrip run) => ClockTime.WithinDay(TimeOf(run)!.Value.Seconds);

    /// <summary>A record may write 24:10 as 00:10, so a block is taken to begin after its longest pause.</summary>
    private static List<ObservedTrip> InOrder(List<ObservedTrip> byClock)
    {
        int PauseBefore(int place) =>
            ClockTime.WithinDay(SecondOfDay(byClock[place]) - SecondOfDay(byClock[place == 0 ? ^1 : place - 1]));
        var first = Enumerable.Range(0, byClock.Count).MaxBy(PauseBefore);
        return [.. byClock[first..], .. byClock[..first]];
    }
}
