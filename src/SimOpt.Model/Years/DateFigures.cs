namespace SimOpt;

/// <summary>How one date goes, over the simulated years.</summary>
/// <param name="Date">The date.</param>
/// <param name="Plan">The plan that runs; null if there is no service.</param>
/// <param name="Celsius">Its mean temperature; null if the year has no weather.</param>
/// <param name="CleanShare">The share of years in which it is clean.</param>
/// <param name="BoughtKwh">What its service buys, the night after it included.</param>
internal sealed record DateFigures(
    DateOnly Date,
    SeasonPlan? Plan,
    double? Celsius,
    Figure CleanShare,
    Figure BoughtKwh
);
