namespace SimOpt.Simulation.Ledgers;

/// <summary>How a timetable's day went.</summary>
internal readonly ref struct DayOutcome
{
    /// <summary>In the schedule's order.</summary>
    public required ReadOnlySpan<TripOutcome> Trips { get; init; }

    /// <summary>In the order of the duties on which they began the day.</summary>
    public required ReadOnlySpan<VehicleOutcome> Vehicles { get; init; }

    /// <summary>In the scenario's order.</summary>
    public required ReadOnlySpan<SiteOutcome> Sites { get; init; }

    /// <summary>The highest draw of all sites together.</summary>
    public required double PeakKw { get; init; }

    /// <summary>What the night leaves missing from the batteries.</summary>
    public required double NightShortfallKwh { get; init; }

    /// <summary>The dispatcher's changes to the plan.</summary>
    public required int Interventions { get; init; }
}
