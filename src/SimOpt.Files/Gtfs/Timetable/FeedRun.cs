namespace SimOpt.Files;

/// <summary>One run on the service day: a trip of the feed, or one departure of a trip given by headway.</summary>
/// <param name="Id">Its id in the scenario.</param>
/// <param name="Line">Its route's public name.</param>
/// <param name="Block">The agency's block; null if it has none.</param>
/// <param name="First">The stop it leaves from.</param>
/// <param name="Last">The stop it ends at.</param>
/// <param name="Span">Its departure and arrival.</param>
/// <param name="Km">Its length.</param>
internal sealed record FeedRun(
    string Id,
    string Line,
    string? Block,
    FeedStop First,
    FeedStop Last,
    ClockSpan Span,
    double Km
);
