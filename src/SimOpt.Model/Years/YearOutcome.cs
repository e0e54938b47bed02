namespace SimOpt;

/// <summary>The plans of a year, what they need, and how they fare.</summary>
internal sealed record YearOutcome
{
    /// <summary>By day type, with the hard season's first.</summary>
    public required IReadOnlyList<SeasonPlan> Plans { get; init; }

    /// <summary>Whether the plans were filled in from given blocks.</summary>
    public required bool JudgesBlocks { get; init; }

    /// <summary>The batteries and chargers that all plans share.</summary>
    public Design Design => Plans[0].Plan.Design;

    /// <summary>The vehicles that the year needs, by type.</summary>
    public required IReadOnlyDictionary<string, int> Fleet { get; init; }

    public required YearFigures Figures { get; init; }

    /// <summary>The same years with every vehicle plugged in after its last drive; null if there was no time.</summary>
    public YearFigures? OnArrival { get; init; }

    /// <summary>What the planned nights take off the year's bills; null without <see cref="OnArrival"/>.</summary>
    public Figure? Saving { get; init; }

    /// <summary>
    /// What separate plans for the seasons save in a year, against one for each day type; null unless both were tried.
    /// </summary>
    public double? SeasonsSave { get; init; }

    /// <summary>What owning the vehicles, batteries and chargers costs for the year.</summary>
    public required double OwningCost { get; init; }

    /// <summary>The year's planned wages, km and fees, without electricity and fuel.</summary>
    public required double RunningCost { get; init; }

    public double TotalCost => OwningCost + RunningCost + Figures.Bill.Mean + Figures.FuelCost.Mean;

    /// <summary>The planned charges of each date's night.</summary>
    public IEnumerable<NightCharge> Nights { get; init; } = [];

    /// <summary>What was left undone for want of time, as sentences.</summary>
    public IReadOnlyList<string> Omissions { get; init; } = [];

    /// <summary>Whether the temperatures at which blocks fail were looked for.</summary>
    public bool HasFailureTemperatures { get; init; }
}
