namespace SimOpt;

/// <summary>What a transition buys.</summary>
internal enum AssetKind
{
    FuelVehicles,
    ElectricVehicles,
    Batteries,
    Chargers,

    /// <summary>What a site needs before its first charger.</summary>
    Opening,
    GridConnection,
}
