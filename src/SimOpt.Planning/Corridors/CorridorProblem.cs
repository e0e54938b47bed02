namespace SimOpt.Planning.Corridors;

/// <summary>
/// The choices open on a line and what each costs, with padding and allowances built in. Both methods search it.
/// </summary>
internal sealed class CorridorProblem
{
    /// <summary>The exact method keeps a table of all pairs of places.</summary>
    private const int MostPlaces = 3000;

    private readonly double headwayVariance;

    /// <exception cref="NoPlanException">No stop count or no headway is possible.</exception>
    public CorridorProblem(Scenario scenario, CorridorAllowances allowances)
    {
        var corridor = scenario.RequireCorridor();
        Corridor = corridor with
        {
            KwhPerKm = corridor.KwhPerKm * allowances.EnergyFactor,
            SocMin = 1 - (1 - corridor.SocMin) * (1 - scenario.Padding.EnergyReserveShare),
        };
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
        return design with
        {
            BatteryKwh = Corridor.BatteryKwh ?? Math.Round(CorridorBattery.SmallestKwh(Corridor, design), 10),
        };
    }

    /// <summary>The kWh by which a design's battery is too small; 0 if it serves.</summary>
    public double ShortfallKwh(CorridorDesign design) =>
        Math.Max(0, CorridorBattery.DeepestKwh(Corridor, design) - UsableKwh(design.BatteryKwh) - 1e-8);

    public double Objective(CorridorDesign design) =>
        Weights.Objective(CorridorPricing.Of(Corridor, Demand, design))
        + PassengerHourPrice * Demand.Boardings.Total * headwayVariance / (2 * design.HeadwayMinutes) / 60;

    /// <summary>The objective's terms, which are linear once the headway and the battery are given.</summary>
    public LinePrices Prices(double headwayMinutes, double batteryKwh)
    {
        var rates = Corridor.Costs;
        var runsPerHour = Corridor.Directions * 60 / headwayMinutes;
        var perCycleHour =
            runsPerHour
            * (
                Weights.Time * rates.OperatingPerHour
                + Weights.Vehicles * rates.VehiclePerHour
                + Weights.Batteries * rates.BatteryPerKwhHour * batteryKwh
            );
        var stop = Weights.Stops * rates.StopPerHour + perCycleHour * Corridor.DwellHours;
        var charger =
            Weights.Stops * rates.StopPerHour
            + Weights.Chargers * rates.ChargerPerHour
            + perCycleHour * Corridor.ChargingDwellHours;
        var waitHours = (headwayMinutes + headwayVariance / headwayMinutes) / 2 / 60;
        var line =
            2 * stop
            + Weights.ServiceDistance * rates.PerKm * Corridor.LengthKm * runsPerHour
            + perCycleHour * (Corridor.LengthKm / Corridor.BusKmh + Corridor.TerminalHours + RecoveryMinutes / 60)
            + PassengerHourPrice * Demand.Boardings.Total * waitHours;
        return new LinePrices(line, stop, charger);
    }

    /// <summary>The stops at which a charger would be of use.</summary>
    public IReadOnlyList<double> Intermediate(IReadOnlyList<double> stopsKm) =>
        Corridor.KwhPerCharge > 0 ? [.. stopsKm.Skip(1).SkipLast(1)] : [];

    /// <summary>Multiples of the grid from the first terminal, and the far terminal wherever it lies.</summary>
    private double[] Grid(Scenario scenario)
    {
        var steps = Math.Ceiling((Corridor.LengthKm - Corridor.SamePlaceKm) / Corridor.GridKm);
        if (steps > MostPlaces)
        {
            throw new InputException(
                scenario.Source?.Path,
                null,
                Invariant(
                    $"A grid of {Corridor.GridKm} km gives {steps:0} places for a stop, and the planner takes {MostPlaces}."
                ),
                Invariant(
                    $"Set corridor.grid_km to {Math.Ceiling(Corridor.LengthKm / MostPlaces * 1000) / 1000} or more."
                )
            );
        }

        return
        [
            .. Enumerable.Range(0, (int)steps).Select(i => Math.Round(Corridor.StartKm + i * Corridor.GridKm, 9)),
            Corridor.EndKm,
        ];
    }

    private (int Fewest, int Most) StopCounts()
    {
        var (fewest, most) = (
            (int)Math.Max(2, Math.Ceiling(Corridor.StopCount.Min)),
            (int)Math.Min(Places.Count, Corridor.StopCount.Max)
        );
        return fewest <= most
            ? (fewest, most)
            : throw new NoPlanException(
                Invariant(
                    $"stop_count is {Corridor.StopCount}, and a grid of {Corridor.GridKm} km has room for 2 to {Places.Count} "
                ) + "stops, terminals included."
            );
    }

    private double[] AllowedHeadways()
    {
        var choice = Corridor.HeadwayMinutes;
        double[] carried =
        [
            .. Enumerable
                .Range(0, (int)Math.Min(choice.Max - choice.Min, ClockTime.SecondsPerDay / 60) + 1)
                .Select(step => choice.Min + step)
                .Where(minutes => minutes > 0 && !(Demand.PeakBusLoad(minutes) > Corridor.Capacity + 1e-9)),
        ];
        return carried.Length > 0
            ? carried
            : throw new NoPlanException(
                Invariant(
                    $"{Demand.PeakLoad:0.#} passengers an hour pass the busiest point, so a capacity of {Corridor.Capacity} "
                )
                    + Invariant($"needs a bus every {Corridor.Capacity * 60 / Demand.PeakLoad:0.##} min, ")
                    + $"and headway_minutes allows {choice}."
            );
    }
}
