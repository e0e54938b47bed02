using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Connections;

/// <summary>One place at which a vehicle stands during a <see cref="Layover"/>, however briefly.</summary>
internal readonly record struct Stop
{
    /// <summary>How many of the layover's deadheads come before it.</summary>
    public required int After { get; init; }

    public required int Place { get; init; }

    public required int Arrives { get; init; }

    public required int Leaves { get; init; }

    /// <summary>When the recovery after the last trip is over.</summary>
    public required int FreeFrom { get; init; }

    /// <summary>When it leaves, or the turn before its next trip starts.</summary>
    public required int FreeUntil { get; init; }

    /// <summary>Whether a trip is still to come.</summary>
    public required bool ByDay { get; init; }

    /// <summary>The most seconds that it may stand before, between or after charges.</summary>
    public required int LongestWait { get; init; }

    /// <summary>Whether it lies between two deadheads and is no depot.</summary>
    public required bool JoinsAwayFromDepot { get; init; }

    public int Seconds => Leaves - Arrives;

    /// <summary>Whether it is so long that the rules mind when in it the vehicle is plugged in.</summary>
    public bool IsOverlong => Seconds > LongestWait;

    /// <summary>Whether the rules allow it only if the vehicle plugs in.</summary>
    public bool MustPlug => JoinsAwayFromDepot || IsOverlong;

    /// <summary>The time in which it may charge at a site here, as a stay after some step of its itinerary.</summary>
    public Stay StayAt(SiteModel site, int step) =>
        new(step, site, FreeFrom + (ByDay ? site.QueueWait : 0), FreeUntil, ByDay);

    /// <summary>Whether holding a charger throughout some windows would keep the rules on standing.</summary>
    public bool CanBeHeldIn(List<FreeWindow> windows) => IsHeldBy(windows.Select(window => (window.From, window.To)));

    /// <summary>Whether holding a charger in some stretches, which are in order, keeps the rules on standing.</summary>
    public bool IsHeldBy(IEnumerable<(int From, int To)> held)
    {
        var since = Arrives;
        foreach (var (from, to) in held)
        {
            if (from - since > LongestWait)
                return false;
            since = to;
        }
        var hasPluggedIn = since > Arrives;
        return Leaves - since <= LongestWait && (hasPluggedIn || !JoinsAwayFromDepot);
    }
}
