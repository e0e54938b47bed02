using SimOpt.Planning.Connections;
using SimOpt.Planning.Problem;
using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Baselines.Rosters;

/// <summary>A vehicle's state while a roster is built. The objects are used again for the next roster.</summary>
internal sealed class RosterVehicle(int number)
{
    /// <summary>Its rank among the roster's vehicles.</summary>
    public int Number => number;

    public Fleet Fleet { get; set; } = null!;

    public int Depot { get; set; }

    /// <summary>When it leaves its depot.</summary>
    public int Start { get; set; }

    public TimedTrip Last { get; set; } = null!;

    /// <summary>When it could leave again from the end of its last trip.</summary>
    public int Ready { get; set; }

    public double Level { get; set; }

    /// <summary>The site at which the search would have it charge before its next trip, or -1.</summary>
    public int PreferredSite { get; set; }

    /// <summary>Its drives, if the roster is being recorded.</summary>
    public List<Step> Steps { get; } = [];

    /// <summary>Its charges, if the roster is being recorded.</summary>
    public List<Charge> Charges { get; } = [];
}
