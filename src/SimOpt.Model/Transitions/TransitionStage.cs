namespace SimOpt;

/// <summary>
/// A fleet with some electric vehicles: what it owns, how it runs, and what a year of it costs and emits.
/// </summary>
public sealed record TransitionStage
{
    /// <summary>Stands for as many electric vehicles as can be used.</summary>
    internal const int All = int.MaxValue;

    internal TransitionStage() { }

    /// <summary>The electric vehicles that it owns, without spares.</summary>
    public int ElectricVehicles { get; internal init; }

    /// <summary>The fuel vehicles that it still needs, without spares.</summary>
    public int FuelVehicles { get; internal init; }

    /// <summary>Its battery and chargers, which include those of the stage before.</summary>
    public Design Design { get; internal init; } = new();

    /// <summary>The grid connection of each site with chargers, in kW, by the site's id.</summary>
    public IReadOnlyDictionary<string, double> GridKw { get; internal init; } = new Dictionary<string, double>();

    /// <summary>Its plans, whose scenarios are limited to what it owns.</summary>
    public IReadOnlyList<SeasonPlan> Plans { get; internal init; } = [];

    /// <summary>The price when new of all that it owns, the fuel vehicles included.</summary>
    public double Capital => Assets.Sum(asset => asset.Price);

    /// <summary>The price of the electric vehicles, chargers and connections that the stage before lacked.</summary>
    public double AddedCapital => Purchases.Sum(asset => asset.Price);

    /// <summary>What a year of running costs, with the yearly cost of owning its capital.</summary>
    public Figure YearlyCost => RunningCost.Plus(OwnershipCost);

    /// <summary>The CO2 of a year's fuel and bought electricity.</summary>
    public Figure Co2Tonnes { get; internal init; }

    /// <summary>The electricity bought in a year, on the grid's side.</summary>
    public Figure BoughtKwh { get; internal init; }

    /// <summary>The fuel burnt in a year, in the unit of the vehicle type's <c>fuel</c>.</summary>
    public Figure Fuel { get; internal init; }

    /// <summary>Whether its plans keep the rules, and meet the reliability targets over the simulated years.</summary>
    public bool Holds => MeetsTargets && Violations.Count == 0;

    internal bool MeetsTargets { get; init; }

    /// <summary>The rules that its plans break, a sentence each. Only an agency's own blocks can break any.</summary>
    internal IReadOnlyList<string> Violations { get; init; } = [];

    internal int SimulatedYears { get; init; }

    /// <summary>What the study of its year left undone for want of time, as sentences.</summary>
    internal IReadOnlyList<string> Omissions { get; init; } = [];

    /// <summary>The number of electric vehicles that was asked for, or <see cref="All"/>.</summary>
    internal int Asked { get; init; }

    internal IReadOnlyList<Asset> Assets { get; init; } = [];

    /// <summary>The part of the assets that this stage buys.</summary>
    internal IReadOnlyList<Asset> Purchases { get; init; } = [];

    /// <summary>The equal yearly payment that pays for each asset over its life.</summary>
    internal double OwnershipCost { get; init; }

    internal Figure ElectricityBill { get; init; }

    internal Figure FuelCost { get; init; }

    /// <summary>The scenario's prices on hours, km, plug-ins and line changes, as planned.</summary>
    internal double OtherCost { get; init; }

    internal Figure RunningCost => ElectricityBill.Plus(FuelCost).Plus(OtherCost);

    internal Figure OnTimeShare { get; init; }

    internal Figure CleanDayShare { get; init; }

    /// <summary>The share of the year's km that electric vehicles drive.</summary>
    internal double ElectricShare
    {
        get
        {
            double Km(Func<StageBlock, bool> isCounted) =>
                Plans.Sum(plan => plan.Dates.Count * StageBlock.In(plan).Where(isCounted).Sum(block => block.Km));

            var all = Km(_ => true);
            return all > 0 ? Km(block => block.IsElectric) / all : 0;
        }
    }

    /// <summary>Whether it has fewer electric vehicles than were asked for, and fuel ones besides.</summary>
    internal bool FallsShort => ElectricVehicles < Asked && FuelVehicles > 0;
}
