namespace SimOpt.Files;

/// <summary>Runs that a bus drives in a row, with the way from the nearest site and the way back to one.</summary>
internal sealed class Outing
{
    private readonly List<(double Km, double Hours)> legs = [];

    /// <param name="runs">The runs, in order; at least one.</param>
    /// <param name="places">Their places.</param>
    /// <param name="sites">Where the bus could set out and end.</param>
    public Outing(IReadOnlyList<FeedRun> runs, Places places, IReadOnlyList<Place> sites)
    {
        First = runs[0];
        var (start, end) = (places[runs[0].First], places[runs[^1].Last]);
        var (origin, destination) = (sites.MinBy(start.KmTo)!, sites.MinBy(end.KmTo)!);
        FartherEnd = origin.KmTo(start) > destination.KmTo(end) ? start : end;

        var at = origin;
        foreach (var run in runs)
        {
            legs.Add(Empty(at, places[run.First]));
            legs.Add((run.Km, run.Span.Duration.TotalHours));
            at = places[run.Last];
        }

        legs.Add(Empty(at, destination));
        Hours = legs[0].Hours + (runs[^1].Span.To - runs[0].Span.From).TotalHours + legs[^1].Hours;
    }

    public FeedRun First { get; }

    /// <summary>Of the first run's start and the last one's end, the one that is farther from a site.</summary>
    public Place FartherEnd { get; }

    public double Km => legs.Sum(leg => leg.Km);

    /// <summary>The time from site to site, with any waits.</summary>
    public double Hours { get; }

    /// <inheritdoc cref="AssumedBus.KwhFor"/>
    public double Kwh(double auxiliaryKw) => AssumedBus.KwhFor(legs, auxiliaryKw);

    private static (double Km, double Hours) Empty(Place from, Place to)
    {
        var deadhead = DeadheadEstimates.Between(from, to);
        return (deadhead.DistanceKm, deadhead.Minutes / 60);
    }
}
