namespace SimOpt;

/// <summary>Some things of one kind that are bought, wear out, and are bought again.</summary>
/// <param name="Kind">What they are.</param>
/// <param name="Id">Their vehicle type or site.</param>
/// <param name="Amount">Their number; for batteries their kWh, and for a grid connection its kW.</param>
/// <param name="Each">The price and life of one.</param>
internal sealed record Asset(AssetKind Kind, string Id, double Amount, UnitPrice Each)
{
    public double Price => Amount * Each.Price;
}
