using SimOpt.Planning.Problem;
using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Networks;

/// <summary>One step that a vehicle can take through a <see cref="Network"/>.</summary>
internal sealed record Arc
{
    public ArcKind Kind { get; init; }

    public double Cost { get; init; }

    /// <summary>The energy that it uses.</summary>
    public double Kwh { get; init; }

    /// <summary>When its route or its charging starts.</summary>
    public int Start { get; init; }

    /// <summary>
    /// When its charging ends; for a pull-out, the start of the duty; for a pull-in, the end.
    /// </summary>
    public int End { get; init; }

    public Route? Route { get; init; }

    public Seat? Seat { get; init; }

    public SiteModel? Site { get; init; }

    public Period? Period { get; init; }

    /// <summary>The cost of each second spent charging.</summary>
    public double PerSecond { get; init; }

    /// <summary>The depot of a pull-out or pull-in.</summary>
    public int Depot { get; init; }

    /// <summary>For an arc into a trip, the two trips that it joins, where the search tree needs to know.</summary>
    public (int From, int To)? Connection { get; init; }

    /// <summary>The master problem's row that counts a link.</summary>
    public int LinkRow { get; init; }
}
