using SimOpt.Simulation.Charging;

namespace SimOpt.Simulation.Schedules;

/// <summary>A row of the plan, with all that can be worked out before the first day. Times are in seconds.</summary>
internal sealed class PlannedRow(Activity activity)
{
    public Activity Activity { get; } = activity;

    public double Start { get; init; } = activity.Start.Seconds;

    public double End { get; init; } = activity.End.Seconds;

    /// <summary>The trip, if the row is one.</summary>
    public PlannedTrip? Trip { get; init; }

    /// <summary>The charge, if the row is one.</summary>
    public ChargeOrder? Charge { get; set; }

    /// <summary>
    /// A drive's length; null for a deadhead that the scenario lacks, whose row is then believed about its energy.
    /// </summary>
    public double? Km { get; init; }

    /// <summary>Whether it is a deadhead, or a trip that has no other unit.</summary>
    public bool IsLoneDrive { get; init; }

    /// <summary>The random stream of a deadhead.</summary>
    public ulong Entity { get; init; }

    /// <summary>What this vehicle uses on a trip or deadhead when nothing varies.</summary>
    public double NominalKwh { get; init; }

    /// <summary>The level before this row that the dispatcher deems enough for the rest of the duty.</summary>
    public double NeededKwh { get; set; }

    /// <summary>For a trip, its place among the connections at which late departures are counted.</summary>
    public int Connection { get; set; }

    public string Label =>
        Trip is not null ? $"trip {Trip.Trip.Id}" : $"the deadhead from {Activity.From} to {Activity.To}";
}
