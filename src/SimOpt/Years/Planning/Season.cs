namespace SimOpt;

/// <summary>Some months that share their plans.</summary>
/// <param name="Name">What its plans' names end in; null for the whole year.</param>
/// <param name="Months">The months, from 1.</param>
internal sealed record Season(string? Name, IReadOnlySet<int> Months)
{
    public static Season WholeYear { get; } = new(null, Enumerable.Range(1, CalendarYear.Months).ToHashSet());

    public bool Holds(DateOnly date) => Months.Contains(date.Month);

    public string NameOfPlan(string dayType) => Name is null ? dayType : $"{dayType}-{Name}";

    /// <summary>Those of some plans that run in this season, with its dates and its name.</summary>
    public IEnumerable<SeasonPlan> Narrow(IEnumerable<SeasonPlan> plans) =>
        plans
            .Select(plan => plan with { Name = NameOfPlan(plan.DayType), Dates = [.. plan.Dates.Where(Holds)] })
            .Where(plan => plan.Dates.Count > 0);
}
