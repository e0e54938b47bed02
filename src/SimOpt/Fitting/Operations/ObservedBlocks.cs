namespace SimOpt;

/// <summary>Puts a record's runs back into the order in which each bus drove them.</summary>
internal static class ObservedBlocks
{
    /// <summary>A run whose time differs by no more than this between days was retimed, and is the same run.</summary>
    private const int RetimingSeconds = 120;

    /// <summary>Each block of each day, with its trips and deadheads in order.</summary>
    public static IEnumerable<List<ObservedTrip>> Of(IEnumerable<ObservedTrip> record) =>
        record
            .Where(run => run.Status is TripStatus.InService or TripStatus.Deadhead)
            .Where(run => run.Block is not null && TimeOf(run) is not null)
            .GroupBy(run => (run.Day, run.Block))
            .Select(block => InOrder([.. block.DistinctBy(run => (run.Id, TimeOf(run))).OrderBy(SecondOfDay)]));

    /// <summary>The runs before which their block has, on another day, a timetabled run that this day lacks.</summary>
    public static IEnumerable<ObservedTrip> AfterMissingRuns(List<List<ObservedTrip>> blocks)
    {
        var onEachDay = blocks.SelectMany(Spacings).GroupBy(each => (each.Run.Block, SecondOfDay(each.Run)));
        return from sameRun in onEachDay
            let shortest = sameRun.Min(each => each.Seconds)
            from each in sameRun
            where each.Seconds > shortest + RetimingSeconds
            select each.Run;
    }

    /// <summary>Each timetabled run, with the time since the one before it was due to leave.</summary>
    private static IEnumerable<(ObservedTrip Run, double Seconds)> Spacings(List<ObservedTrip> block)
    {
        ObservedTrip? before = null;
        foreach (var run in block.Where(run => run.ScheduledStart is not null))
        {
            yield return (run, before is null ? double.PositiveInfinity : SecondsBetween(before, run));
            before = run;
        }
    }

    private static int SecondsBetween(ObservedTrip earlier, ObservedTrip later) =>
        ClockTime.WithinDay(SecondOfDay(later) - SecondOfDay(earlier));

    private static ClockTime? TimeOf(ObservedTrip run) => run.ScheduledStart?.Time ?? run.Start?.Time;

    private static int SecondOfDay(ObservedTrip run) => ClockTime.WithinDay(TimeOf(run)!.Value.Seconds);

    /// <summary>A record may write 24:10 as 00:10, so a block is taken to begin after its longest pause.</summary>
    private static List<ObservedTrip> InOrder(List<ObservedTrip> byClock)
    {
        int PauseBefore(int place) => SecondsBetween(byClock[place == 0 ? ^1 : place - 1], byClock[place]);
        var first = Enumerable.Range(0, byClock.Count).MaxBy(PauseBefore);
        return [.. byClock[first..], .. byClock[..first]];
    }
}
