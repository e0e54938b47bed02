namespace SimOpt.Reports;

/// <summary>
/// Lays pieces in lanes without overlap, and tries to have each piece with a sequel close the lane that its sequel
/// begins. See <see cref="ChargerNumbering"/>.
/// </summary>
internal sealed class Lanes
{
    private const int ExchangesPerPiece = 200;
    private const int MostExchanges = 50_000;

    /// <summary>The pieces of each lane, in order of time.</summary>
    private readonly List<List<LanePiece>> lanes = [];

    /// <summary>For each lane, when the piece that should close it starts.</summary>
    private readonly List<int> dueAt = [];

    private readonly List<LanePiece> crossing;

    /// <param name="pieces">The pieces, whose lanes are set.</param>
    /// <param name="allowed">The lanes that may be used, even if fewer would hold the pieces.</param>
    public Lanes(List<LanePiece> pieces, int allowed)
    {
        crossing = pieces.FindAll(piece => piece.Sequel is not null);
        foreach (var piece in crossing)
            Put(piece.Sequel!, Open(dueAt: piece.From));
        foreach (var piece in pieces.Where(piece => !piece.IsSequel).OrderBy(piece => piece.From))
            Put(piece, Choose(piece, allowed));
        CloseLanes(Math.Min(MostExchanges, ExchangesPerPiece * pieces.Count));
    }

    /// <summary>For each lane, the one that its charger goes on with at the next cut. No two share one.</summary>
    public int[] Successors()
    {
        var sequelLanes = crossing.ToDictionary(piece => piece.Lane, piece => piece.Sequel!.Lane);
        var successors = new int[lanes.Count];
        foreach (var (lane, next) in sequelLanes)
            successors[lane] = next;

        // A charger that is free at the cut goes back to the lane at which its run of lanes began.
        foreach (var first in Enumerable.Range(0, lanes.Count).Except(sequelLanes.Values))
        {
            var last = first;
            while (sequelLanes.TryGetValue(last, out var next))
                last = next;
            successors[last] = first;
        }

        return successors;
    }

    private int Open(int dueAt = int.MaxValue)
    {
        lanes.Add([]);
        this.dueAt.Add(dueAt);
        return lanes.Count - 1;
    }

    private void Put(LanePiece piece, int lane)
    {
        piece.Lane = lane;
        lanes[lane].Add(piece);
    }

    /// <summary>A free lane, and if possible one in which the piece is not in the way of the closing piece.</summary>
    private int Choose(LanePiece piece, int allowed)
    {
        bool IsFree(int lane) => lanes[lane][^1].To <= piece.From;
        if (piece.Sequel is { } sequel && IsFree(sequel.Lane))
            return sequel.Lane;

        var free = Enumerable.Range(0, lanes.Count).Where(IsFree).ToList();
        var roomy = free.FindAll(lane => dueAt[lane] >= piece.To);
        if (roomy.Count > 0)
            return roomy.MinBy(lane => dueAt[lane]);
        return lanes.Count < allowed || free.Count == 0 ? Open() : free.MaxBy(lane => dueAt[lane]);
    }

    /// <summary>
    /// Moves each stray piece to its sequel's lane. While the two lanes are never free together, it shuffles one of
    /// them with a third. The seed is fixed, so a plan always gets the same numbers.
    /// </summary>
    private void CloseLanes(int tries)
    {
        var random = new Random(1);
        var strays = crossing.FindAll(piece => !piece.ClosesLane);
        for (var attempt = 0; attempt < tries && strays.Count > 0; attempt++)
        {
            var stray = strays[random.Next(strays.Count)];
            var home = stray.Sequel!.Lane;
            if (!TryExchange(stray, home))
            {
                var lane = lanes[random.Next(2) == 0 ? home : stray.Lane];
                TryExchange(lane[random.Next(lane.Count)], random.Next(lanes.Count));
            }

            strays.RemoveAll(piece => piece.ClosesLane);
        }
    }

    /// <summary>
    /// Has a piece's lane and another exchange all that they hold between the nearest moments at which both are free
    /// (a Kempe chain), unless that would move a sequel or open a closed lane.
    /// </summary>
    private bool TryExchange(LanePiece piece, int other)
    {
        var own = piece.Lane;
        if (own == other)
            return false;
        List<LanePiece> both = [.. lanes[own].Concat(lanes[other]).OrderBy(each => each.From)];
        var chain = ChainAround(piece, both);
        if (chain.Exists(link => link.IsSequel || link.ClosesLane))
            return false;

        foreach (var link in chain)
            link.Lane = link.Lane == own ? other : own;
        lanes[own] = both.FindAll(each => each.Lane == own);
        lanes[other] = both.FindAll(each => each.Lane == other);
        return true;
    }

    /// <summary>The pieces that overlap one, or overlap those that do, and so on.</summary>
    private static List<LanePiece> ChainAround(LanePiece piece, List<LanePiece> byStart)
    {
        List<LanePiece> chain = [];
        var busyUntil = 0;
        foreach (var next in byStart)
        {
            if (next.From >= busyUntil)
            {
                if (next.From > piece.From)
                    break;
                chain.Clear();
            }

            chain.Add(next);
            busyUntil = Math.Max(busyUntil, next.To);
        }

        return chain;
    }
}
