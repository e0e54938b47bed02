namespace SimOpt.Reports;

/// <summary>
/// Numbers one site's chargers for holds that repeat every day, so that no two holds ever have one charger at once.
/// </summary>
/// <remarks>
/// The day is cut open at its quietest moment, and the holds are laid in lanes that last 24 hours from there. That
/// takes no more lanes than the most holds at once. A hold that crosses the cut ends one lane and begins one. If they
/// are the same for every such hold, a lane is a charger. Finding such lanes is colouring arcs on a circle, which is
/// hard and may be impossible. Where the search fails, a charger follows its hold into the other lane, and so the
/// chargers take turns from day to day.
/// </remarks>
internal sealed class ChargerNumbering
{
    private const int Day = ClockTime.SecondsPerDay;

    private readonly List<(LanePiece Piece, int DaysAfterCut)> starts = [];

    /// <summary>For each lane, the one that its charger serves a day later, and a day earlier.</summary>
    private readonly int[] nextLane;
    private readonly int[] previousLane;

    /// <param name="holds">When each vehicle keeps a charger from others. Each lasts some time.</param>
    /// <param name="chargers">The site's chargers. Higher numbers are used only if more are held at once.</param>
    public ChargerNumbering(IReadOnlyList<ClockSpan> holds, int chargers)
    {
        var cut = QuietestSecond(holds);
        List<LanePiece> pieces = [];
        foreach (var hold in holds)
        {
            var from = ClockTime.WithinDay(hold.From.Seconds - cut);
            var piece = LanePiece.Of(from, from + (hold.To.Seconds - hold.From.Seconds));
            starts.Add((piece, (hold.From.Seconds - cut - from) / Day));
            pieces.AddRange(piece.WithSequels());
        }

        var lanes = new Lanes(pieces, chargers);
        nextLane = lanes.Successors();
        previousLane = new int[nextLane.Length];
        foreach (var (lane, next) in nextLane.Index())
            previousLane[next] = lane;
    }

    /// <summary>A hold's charger, from 1, so many days after the plan's own day.</summary>
    public int ChargerOf(int hold, int day)
    {
        var (piece, daysAfterCut) = starts[hold];

        // A charger has the number of the lane that it serves in the 24 hours after the cut.
        var days = daysAfterCut + day;
        var towardsCut = days > 0 ? previousLane : nextLane;
        var lane = piece.Lane;
        for (var step = 0; step < Math.Abs(days); step++)
            lane = towardsCut[lane];
        return lane + 1;
    }

    /// <summary>The second of the day that the fewest holds cross.</summary>
    private static int QuietestSecond(IReadOnlyList<ClockSpan> holds)
    {
        var ends = holds.Select(hold => (Second: ClockTime.WithinDay(hold.To.Seconds), Change: -1));
        var beginnings = holds.Select(hold => (Second: ClockTime.WithinDay(hold.From.Seconds), Change: 1));
        var (held, fewest, quietest) = (0, 0, 0);
        foreach (var (second, change) in ends.Concat(beginnings).Order())
        {
            held += change;
            if (held < fewest)
                (fewest, quietest) = (held, second);
        }

        return quietest;
    }
}
