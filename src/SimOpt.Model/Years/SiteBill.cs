namespace SimOpt;

/// <summary>What one site's meter is billed for a month, as the mean over the simulated years.</summary>
public sealed record SiteBill
{
    internal SiteBill() { }

    /// <summary>The site's id.</summary>
    public required string Site { get; init; }

    /// <summary>The month, from 1.</summary>
    public required int Month { get; init; }

    /// <summary>The energy bought.</summary>
    public required Figure EnergyKwh { get; init; }

    /// <summary>The highest mean draw in a demand window.</summary>
    public required Figure PeakKw { get; init; }

    /// <summary>The price of the energy.</summary>
    public required Figure EnergyCost { get; init; }

    /// <summary>The demand charges.</summary>
    public required Figure DemandCost { get; init; }

    /// <summary>The fixed charge, and whatever brings the bill up to a least charge.</summary>
    public required Figure FixedCost { get; init; }

    /// <summary>The whole bill.</summary>
    public required Figure Total { get; init; }
}
