using SimOpt.Planning.Connections;
using SimOpt.Planning.Problem;
using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Baselines.Rosters;

/// <summary>A vehicle's state while a roster is built. The objects are used again for the next roster.</summary>
internal sealed class RosterVehicle(int number)
{
    /// <summary>Its rank among the roster's vehicles.</summary>
    public int Number => number;

    public FleetTables Tables { get; set; } = null!;

    public Fleet Fleet => Tables.Fleet;

    public SiteModel Depot { get; set; } = null!;

    /// <summary>When it leaves its depot.</summary>
    public int Start { get; set; }

    public TimedTrip Last { get; set; } = null!;

    /// <summary>When it could leave again from the end of its last trip.</summary>
    public int Ready { get; set; }

    public double Level { get; set; }

    /// <summary>The site at which the search would have it charge before its next trip; negative for none.</summary>
    public int PreferredSite { get; set; }

    /// <summary>When it may charge at its depot, once it has driven home.</summary>
    public Stay Night { get; set; }

    /// <summary>Its drives, if the roster is being recorded.</summary>
    public List<Step> Steps { get; } = [];

    /// <summary>Its charges, if the roster is being recorded.</summary>
    public List<Charge> Charges { get; } = [];

    /// <summary>
    /// When it could charge at its depot after driving home from a trip: until 24 hours after it left.
    /// </summary>
    public Stay NightAfter(TimedTrip trip, Way home) =>
        new(Steps.Count - 1, Depot, trip.Arrival + home.Seconds + trip.Recovery, Start + Timetable.Day, ByDay: false);
}
