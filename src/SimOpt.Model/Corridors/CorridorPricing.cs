namespace SimOpt;

/// <summary>What a line costs its operator and its passengers for an hour of service (Liu 2024, Eqs. 1 to 9).</summary>
internal static class CorridorPricing
{
    /// <summary>The cost of a plan's design; nothing if it does not describe a line.</summary>
    public static Cost Of(Corridor corridor, Plan plan) =>
        plan.Design.Corridor is { } design && CorridorCheck.IsWellFormed(corridor, design)
            ? Of(corridor, design)
            : new Cost();

    public static Cost Of(Corridor corridor, CorridorDesign design) =>
        Of(corridor, new CorridorDemand(corridor), design);

    public static Cost Of(Corridor corridor, CorridorDemand demand, CorridorDesign design)
    {
        var rates = corridor.Costs;
        var runsPerHour = Corridor.Directions * 60 / design.HeadwayMinutes;
        var buses = runsPerHour * HalfCycleHours(corridor, design);
        return new Cost
        {
            Stops = rates.StopPerHour * design.StopsKm.Count,
            Chargers = rates.ChargerPerHour * design.ChargersKm.Count,
            ServiceDistance = rates.PerKm * corridor.LengthKm * runsPerHour,
            Time = rates.OperatingPerHour * buses,
            Vehicles = rates.VehiclePerHour * buses,
            Batteries = rates.BatteryPerKwhHour * design.BatteryKwh * buses,
            PassengerTime = rates.PassengerPerHour * PassengerHours.Of(corridor, demand, design).Total,
        };
    }

    /// <summary>One run with every dwell, and the layover after it.</summary>
    public static double HalfCycleHours(Corridor corridor, CorridorDesign design) =>
        corridor.LengthKm / corridor.BusKmh
        + corridor.DwellHours * (design.StopsKm.Count - design.ChargersKm.Count)
        + corridor.ChargingDwellHours * design.ChargersKm.Count
        + corridor.TerminalHours
        + design.RecoveryMinutes / 60;

    /// <summary>
    /// Today's stops and headway, with no chargers on the way and the smallest battery that reaches the far terminal.
    /// </summary>
    public static CorridorDesign Today(Corridor corridor)
    {
        var today = new CorridorDesign
        {
            StopsKm = [.. corridor.Stops.Select(stop => stop.Km)],
            HeadwayMinutes = corridor.TodayHeadwayMinutes,
            BatteryKwh = 0,
        };
        return today with { BatteryKwh = CorridorBattery.SmallestKwh(corridor, today) };
    }

    public static double TodayObjective(Scenario scenario) =>
        scenario.Weights.Objective(Of(scenario.RequireCorridor(), Today(scenario.RequireCorridor())));

    public static Corridor RequireCorridor(this Scenario scenario) =>
        scenario.Corridor ?? throw new ArgumentException("The scenario has no corridor.", nameof(scenario));
}
