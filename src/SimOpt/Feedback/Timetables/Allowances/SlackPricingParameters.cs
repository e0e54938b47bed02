namespace SimOpt;

/// <summary>The tuning of <see cref="SlackPricing"/>.</summary>
internal sealed record SlackPricingParameters
{
    public static SlackPricingParameters Default { get; } = new();

    /// <summary>The late departures that one causes, itself included, until simulation shows better.</summary>
    public double UsualKnockOn { get; init; } = 1.3;

    /// <summary>The least that simulation is believed to show of that, for a whole platoon.</summary>
    public double LeastKnockOn { get; init; } = 0.5;

    /// <summary>The most that it is believed to show, for each unit.</summary>
    public double MostKnockOn { get; init; } = 4;

    /// <summary>
    /// The share of a late departure that is counted for passing on any delay at all, since that makes the next one
    /// likelier.
    /// </summary>
    public double PassedOnWeight { get; init; } = 0.15;

    /// <summary>
    /// Connections that are expected to cause fewer late departures a day than this say too little to learn from.
    /// </summary>
    public double LeastTellingRisk { get; init; } = 0.02;

    /// <summary>A trip gets no prices if its risk with no slack is under this share of the lateness allowed.</summary>
    public double NegligibleRiskShare { get; init; } = 0.01;

    /// <summary>At a busy place, a level's price rests on so many of its departures, evenly spread.</summary>
    public int MostDeparturesPerLevel { get; init; } = 12;

    /// <summary>Price levels end at multiples of this slack.</summary>
    public double StepMinutes { get; init; } = 0.25;

    /// <summary>Each price level ends where the risk has fallen to this share of that with no slack.</summary>
    public IReadOnlyList<double> FineLevels { get; init; } = [0.6, 0.3, 0.12, 0.03];

    /// <summary>Levels multiply the planner's arcs, so a timetable with more trips than this gets fewer.</summary>
    public int MostTripsForFineLevels { get; init; } = 300;

    /// <summary>Those fewer levels.</summary>
    public IReadOnlyList<double> CoarseLevels { get; init; } = [0.45, 0.17, 0.04];
}
