namespace SimOpt.Files;

/// <summary>One run on the service day: a trip of the feed, or one departure of a trip given by headway.</summary>
/// <param name="Id">Its id in the scenario.</param>
/// <param name="Trip">Its row of <c>trips.txt</c>.</param>
/// <param name="Line">Its route's public name.</param>
/// <param name="First">The stop it leaves from.</param>
/// <param name="Last">The stop it ends at.</param>
/// <param name="Span">Its departure and arrival.</param>
/// <param name="Km">Its length.</param>
internal sealed record FeedRun(
    string Id,
    FeedTrip Trip,
    string Line,
    FeedStop First,
    FeedStop Last,
    ClockSpan Span,
    double Km
)
{
    /// <summary>The agency's block; null if it has none.</summary>
    public string? Block { get; init; } = Trip.Block.Length > 0 ? Trip.Block : null;

    /// <summary>The run that <c>transfers.txt</c> gives its vehicle next; null if there is none.</summary>
    public string? NextId { get; init; }

    /// <summary>Its vehicle in a table of blocks.</summary>
    public string Vehicle => Block ?? OwnVehicle(Id);

    public bool IsByHeadway => Id != Trip.Id;

    /// <summary>The name of the vehicle that a run with no block has to itself.</summary>
    public static string OwnVehicle(string id) => $"no-block-{id}";

    public static List<FeedRun> InOrder(IEnumerable<FeedRun> runs) =>
        [.. runs.OrderBy(run => (run.Span.From, run.Span.To))];

    /// <summary>The time from its arrival to another run's departure; negative if that comes first.</summary>
    public TimeSpan WaitFor(FeedRun next) => next.Span.From - Span.To;

    /// <summary>The straight line from its end to another run's start.</summary>
    public double KmTo(FeedRun next) => Last.Position.KmTo(next.First.Position);

    public FeedRun ADayLater() =>
        this with
        {
            Span = new ClockSpan(Span.From + TimeSpan.FromDays(1), Span.To + TimeSpan.FromDays(1)),
        };
}
