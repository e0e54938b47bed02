namespace SimOpt;

/// <summary>What <c>transition.yaml</c> says. Its paths lead from the working directory.</summary>
internal sealed record TransitionOutline
{
    /// <summary>The file itself; null if there is none.</summary>
    public string? File { get; init; }

    /// <summary>A file that adds a fuel vehicle to a scenario that has none.</summary>
    public string? FuelVehicle { get; init; }

    public double? DiscountRate { get; init; }

    public IReadOnlyList<int> PurchaseYears { get; init; } = [];

    /// <summary>Spaces the stages evenly, if there are no purchase years.</summary>
    public int? YearsBetweenStages { get; init; }

    public int? HorizonYears { get; init; }

    public IReadOnlyList<VehiclePrices> VehicleTypes { get; init; } = [];

    public IReadOnlyList<SitePrices> Sites { get; init; } = [];

    /// <summary>The keys that the file marks as assumed.</summary>
    public IReadOnlyList<string> Assumed { get; init; } = [];

    /// <summary>
    /// A vehicle type's prices and lives. A battery with no life of its own lasts as long as its vehicle.
    /// </summary>
    internal sealed record VehiclePrices(
        string Id = "",
        double Price = 0,
        int LifeYears = 1,
        double BatteryPricePerKwh = 0,
        int? BatteryLifeYears = null
    );

    /// <summary>A site's prices, and the life of all that they buy.</summary>
    internal sealed record SitePrices(
        string Id = "",
        double ChargerPrice = 0,
        double OpeningPrice = 0,
        double GridPricePerKw = 0,
        int LifeYears = 1
    );
}
