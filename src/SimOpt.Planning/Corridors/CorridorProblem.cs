namespace SimOpt.Planning.Corridors;

/// <summary>
/// The choices open on a line and what each costs, with padding and allowances built in. Both methods search it.
/// </summary>
internal sealed class CorridorProblem
{
    /// <summary>The exact method keeps a table of all pairs of places.</summary>
    private const int MostPlaces = 3000;

    private const int Terminals = 2;

    private readonly double headwayVariance;

    /// <exception cref="NoPlanException">No stop count or no headway is possible.</exception>
    public CorridorProblem(Scenario scenario, CorridorAllowances allowances)
    {
        var corridor = scenario.RequireCorridor();
        var usableShare = (1 - corridor.SocMin) * (1 - scenario.Padding.EnergyReserveShare);
        Corridor = corridor with { KwhPerKm = corridor.KwhPerKm * allowances.EnergyFactor, SocMin = 1 - usableShare };
        HasEnergyMargin = scenario.Padding.EnergyReserveShare > 0 || allowances.EnergyFactor > 1;
        Demand = new CorridorDemand(corridor);
        Weights = scenario.Weights;
        RecoveryMinutes = Math.Max(scenario.Padding.RecoveryMinutes, allowances.RecoveryMinutes);
        headwayVariance = allowances.HeadwayVariance;
        Places = corridor.StopsKm ?? Grid(scenario);
        (FewestStops, MostStops) = corridor.StopsKm is null ? StopCounts() : (Places.Count, Places.Count);
        Headways = AllowedHeadways();
    }

    /// <summary>The line as the planner sees it: its energy use and its battery's floor include the margins.</summary>
    public Corridor Corridor { get; }

    public bool HasEnergyMargin { get; }

    public CorridorDemand Demand { get; }

    public Weights Weights { get; }

    public double RecoveryMinutes { get; }

    /// <summary>Where a stop may stand, terminals included.</summary>
    public IReadOnlyList<double> Places { get; }

    public int FewestStops { get; }

    public int MostStops { get; }

    public IReadOnlyList<double> Headways { get; }

    /// <summary>What an hour of one passenger in each direction adds to the objective.</summary>
    public double PassengerHourPrice => Corridor.Directions * Weights.PassengerTime * Corridor.Costs.PassengerPerHour;

    /// <summary>The energy for one run from terminal to terminal. No larger battery is of use.</summary>
    public double WholeRunKwh => Corridor.KwhPerKm * Corridor.LengthKm;

    /// <summary>The usable energy of a battery that is held fixed; null if the battery is chosen.</summary>
    public double? FixedUsableKwh => Corridor.BatteryKwh is { } battery ? UsableKwh(battery) : null;

    public bool AllowsStopCount(int stops) => FewestStops <= stops && stops <= MostStops;

    public double UsableKwh(double batteryKwh) => batteryKwh * (1 - Corridor.SocMin);

    public double BatteryKwh(double usableKwh) => usableKwh / (1 - Corridor.SocMin);

    /// <summary>Completes a design with the battery that is held fixed, or else the smallest that serves.</summary>
    public CorridorDesign Design(IReadOnlyList<double> stopsKm, IReadOnlyList<double> chargersKm, double headwayMinutes)
    {
        var design = new CorridorDesign
        {
            StopsKm = stopsKm,
            ChargersKm = chargersKm,
            HeadwayMinutes = headwayMinutes,
            BatteryKwh = 0,
            RecoveryMinutes = RecoveryMinutes,
        };
        var batteryKwh = Corridor.BatteryKwh
            ?? Math.Round(CorridorBattery.SmallestKwh(Corridor, design), LineTolerance.KwhDecimals);
        return design with { BatteryKwh = batteryKwh };
    }

    /// <summary>The same stops, chargers and battery at the headway that makes them cheapest.</summary>
    public CorridorDesign AtBestHeadway(CorridorDesign design)
    {
        var chargingStops = design.ChargersKm.Count;
        var plainStops = design.StopsKm.Count - Terminals - chargingStops;
        double CostAt(double headway)
        {
            var prices = Prices(headway, design.BatteryKwh);
            return prices.Line + plainStops * prices.Stop + chargingStops * prices.ChargingStop;
        }

        return design with
        {
            HeadwayMinutes = Headways.MinBy(CostAt),
        };
    }

    /// <summary>The kWh by which a design's battery is too small; 0 if it serves.</summary>
    public double ShortfallKwh(CorridorDesign design)
    {
        var lackingKwh = CorridorBattery.DeepestKwh(Corridor, design) - UsableKwh(design.BatteryKwh);
        return Math.Max(0, lackingKwh - LineTolerance.ShortfallKwh);
    }

    public bool BatteryServes(CorridorDesign design) => ShortfallKwh(design) == 0;

    public double Objective(CorridorDesign design) =>
        Weights.Objective(CorridorPricing.Of(Corridor, Demand, design))
        + WaitingCost(ExtraWaitMinutes(design.HeadwayMinutes));

    /// <summary>The objective's terms, which are linear once the headway and the battery are given.</summary>
    public LinePrices Prices(double headwayMinutes, double batteryKwh)
    {
        var rates = Corridor.Costs;
        var runsPerHour = Corridor.Directions * 60 / headwayMinutes;
        var perBusHour =
            Weights.Time * rates.OperatingPerHour
            + Weights.Vehicles * rates.VehiclePerHour
            + Weights.Batteries * rates.BatteryPerKwhHour * batteryKwh;
        var perRunHour = runsPerHour * perBusHour;

        var stopUpkeep = Weights.Stops * rates.StopPerHour;
        var chargerUpkeep = Weights.Chargers * rates.ChargerPerHour;
        var stop = stopUpkeep + perRunHour * Corridor.DwellHours;
        var chargingStop = stopUpkeep + chargerUpkeep + perRunHour * Corridor.ChargingDwellHours;

        var distance = Weights.ServiceDistance * rates.PerKm * Corridor.LengthKm * runsPerHour;
        var hoursWithoutDwells = Corridor.LengthKm / Corridor.BusKmh + Corridor.TerminalHours + RecoveryMinutes / 60;
        var waiting = WaitingCost(headwayMinutes / 2 + ExtraWaitMinutes(headwayMinutes));
        var line = Terminals * stop + distance + perRunHour * hoursWithoutDwells + waiting;
        return new LinePrices(line, stop, chargingStop);
    }

    /// <summary>The stops that may have a charger.</summary>
    public IReadOnlyList<double> ChargerPlaces(IReadOnlyList<double> stopsKm) =>
        Corridor.AllowsChargers ? [.. stopsKm.Skip(1).SkipLast(1)] : [];

    /// <summary>What uneven gaps between buses add to the mean wait of half a headway.</summary>
    private double ExtraWaitMinutes(double headwayMinutes) => headwayVariance / (2 * headwayMinutes);

    private double WaitingCost(double meanWaitMinutes) =>
        PassengerHourPrice * Demand.Boardings.Total * meanWaitMinutes / 60;

    /// <summary>Multiples of the grid from the first terminal, and the far terminal wherever it lies.</summary>
    private double[] Grid(Scenario scenario)
    {
        var steps = Math.Ceiling((Corridor.LengthKm - Corridor.SamePlaceKm) / Corridor.GridKm);
        if (steps > MostPlaces)
        {
            var finestGridKm = Math.Ceiling(Corridor.LengthKm / MostPlaces * 1000) / 1000;
            throw new InputException(
                scenario.Source?.Path,
                null,
                Invariant($"A grid of {Corridor.GridKm} km gives {steps:0} places for a stop, ")
                    + Invariant($"and the planner takes {MostPlaces}."),
                Invariant($"Set corridor.grid_km to {finestGridKm} or more.")
            );
        }

        double Place(int step) => Math.Round(Corridor.StartKm + step * Corridor.GridKm, LineTolerance.KmDecimals);
        return [.. Enumerable.Range(0, (int)steps).Select(Place), Corridor.EndKm];
    }

    private (int Fewest, int Most) StopCounts()
    {
        var fewest = (int)Math.Max(Terminals, Math.Ceiling(Corridor.StopCount.Min));
        var most = (int)Math.Min(Places.Count, Corridor.StopCount.Max);
        if (fewest <= most)
            return (fewest, most);
        throw new NoPlanException(
            Invariant($"stop_count is {Corridor.StopCount}, and a grid of {Corridor.GridKm} km has room for ")
                + Invariant($"{Terminals} to {Places.Count} stops, terminals included.")
        );
    }

    private double[] AllowedHeadways()
    {
        var choice = Corridor.HeadwayMinutes;
        var choices = Enumerable.Range(0, (int)(choice.Max - choice.Min) + 1).Select(step => choice.Min + step);
        double[] headways = [.. choices.Where(minutes => Corridor.HasRoomFor(Demand.PeakBusLoad(minutes)))];
        if (headways.Length > 0)
            return headways;
        var longestMinutes = Corridor.Capacity * 60 / Demand.PeakLoad;
        throw new NoPlanException(
            Invariant($"{Demand.PeakLoad:0.#} passengers an hour pass the busiest point, ")
                + Invariant($"so a capacity of {Corridor.Capacity} needs a bus every {longestMinutes:0.##} min, ")
                + $"and headway_minutes allows {choice}."
        );
    }
}
