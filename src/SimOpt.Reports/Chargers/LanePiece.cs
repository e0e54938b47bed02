namespace SimOpt.Reports;

/// <summary>The part of a hold on a charger that lies between two daily cuts, in seconds after the first.</summary>
internal sealed class LanePiece
{
    private const int Day = ClockTime.SecondsPerDay;

    private LanePiece(int from, int to) => (From, To) = (from, Math.Min(to, Day));

    public int From { get; }

    public int To { get; }

    /// <summary>The rest of the hold, after the next cut; null if it ends before that.</summary>
    public LanePiece? Sequel { get; private set; }

    /// <summary>Whether the hold began before the cut. Such a piece begins a lane, and never leaves it.</summary>
    public bool IsSequel { get; private init; }

    public int Lane { get; set; }

    /// <summary>Whether it ends the very lane that its sequel begins.</summary>
    public bool ClosesLane => Sequel?.Lane == Lane;

    /// <summary>The first piece of a hold.</summary>
    public static LanePiece Of(int from, int to)
    {
        var first = new LanePiece(from, to);
        var last = first;
        for (var rest = to - Day; rest > 0; rest -= Day)
            last = last.Sequel = new LanePiece(0, rest) { IsSequel = true };
        return first;
    }

    public IEnumerable<LanePiece> WithSequels()
    {
        for (var piece = this; piece is not null; piece = piece.Sequel)
            yield return piece;
    }
}
