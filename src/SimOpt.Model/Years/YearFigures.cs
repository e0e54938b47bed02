namespace SimOpt;

/// <summary>What the simulated years came to. Amounts are for one year.</summary>
internal sealed record YearFigures
{
    public required int Years { get; init; }

    public required Figure OnTimeShare { get; init; }

    public required Figure CleanDayShare { get; init; }

    public required IReadOnlyList<TargetResult> Targets { get; init; }

    public required Figure BoughtKwh { get; init; }

    /// <summary>All sites' bills together.</summary>
    public required Figure Bill { get; init; }

    /// <summary>Units of fuel.</summary>
    public required Figure Fuel { get; init; }

    public required Figure FuelCost { get; init; }

    public required Figure Co2Kg { get; init; }

    /// <summary>How often a vehicle runs empty.</summary>
    public required Figure Strandings { get; init; }

    /// <summary>How often a vehicle leaves with a battery that the night did not fill.</summary>
    public required Figure ShortStarts { get; init; }

    /// <summary>The highest of each metered site's monthly peaks.</summary>
    public required IReadOnlyDictionary<string, Figure> PeakKw { get; init; }

    /// <summary>Month by month, and site by site within each.</summary>
    public required IReadOnlyList<SiteBill> Bills { get; init; }

    /// <summary>For each month, all sites' bills together.</summary>
    public required IReadOnlyList<Figure> MonthlyBills { get; init; }

    public required IReadOnlyList<DateFigures> Dates { get; init; }

    public required IReadOnlyList<BlockYear> Blocks { get; init; }

    /// <summary>
    /// Each simulated year's bills together, in order, for comparing with the same years run another way.
    /// </summary>
    public required IReadOnlyList<double> YearlyBills { get; init; }

    public bool Holds => Targets.All(target => target.Holds);
}
