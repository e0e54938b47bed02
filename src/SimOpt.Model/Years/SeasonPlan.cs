namespace SimOpt;

/// <summary>The plan that a day type runs through a year, or through one season of it.</summary>
public sealed record SeasonPlan
{
    internal SeasonPlan() { }

    /// <summary>Its name, such as <c>weekday</c> or <c>weekday-winter</c>.</summary>
    public required string Name { get; init; }

    /// <summary>The name of its day type.</summary>
    public required string DayType { get; init; }

    /// <summary>The day type's scenario, with the temperatures and prices that the plan was made for.</summary>
    public required Scenario Scenario { get; init; }

    /// <summary>The plan. Its batteries and chargers are those of the whole year.</summary>
    public required Plan Plan { get; init; }

    /// <summary>The dates on which it runs, in order.</summary>
    public required IReadOnlyList<DateOnly> Dates { get; init; }

    /// <summary>The date whose weather it was made for; null if the weather plays no part.</summary>
    internal DateOnly? DesignDate { get; init; }

    /// <summary>The given blocks that cannot keep their reserve on that date, however much they charge.</summary>
    internal IReadOnlySet<string> ShortVehicles { get; init; } = new HashSet<string>();
}
