using static SimOpt.Tests.Sketch;

namespace SimOpt.Tests.Bounds;

/// <summary>
/// Small scenarios with optima worked by hand. A bus costs 100, holds 100 kWh and charges 1 a minute.
/// </summary>
internal static class WorkedOptima
{
    private static readonly Trip Morning = Trip("1", "08:00", "09:00", 80);

    /// <summary>A bus that runs both trips must charge all through the hour between them.</summary>
    private static readonly Scenario Tight = Scenario(Morning, Trip("2", "10:00", "11:00", 80));

    private static readonly VehicleType Diesel = Bus with { Id = "diesel", Fuel = new FuelUse(0.5, 1, 0) };

    public static IReadOnlyDictionary<string, (Scenario Scenario, double Optimum)> All { get; } =
        new Dictionary<string, (Scenario, double)>
        {
            ["a layover that is just long enough"] = (Tight, 100),
            ["a layover that is too short"] = (Scenario(Morning, Trip("2", "09:30", "10:30", 80)), 200),
            ["a plug-in by day and one at night"] = (Costing(Tight, Bus.Costs with { PerPlugIn = 5 }), 110),
            ["a wage by day only"] = (Costing(Tight, Bus.Costs with { ChargingPerHour = 12 }), 112),
            ["a line change"] = (Costing(OnTwoLines(), Bus.Costs with { PerLineChange = 7 }), 107),
            ["a short night that needs two chargers"] = (ShortNight(Choice.Between(0, 9), perSite: 0), 320),
            ["a site's own cost"] = (ShortNight(Choice.Between(0, 9), perSite: 30), 350),
            ["a cheap hour that fills only a part"] = (CheapHour(efficiency: 1), 100 + 60 * 0.1 + 20 * 0.5),
            ["losses"] = (CheapHour(efficiency: 0.8), 100 + (60 * 0.1 + 20 * 0.5) / 0.8),
            ["a negative price"] = (Scenario(Morning) with { Tariff = DailyProfile.Constant(-0.25) }, 80),
            ["a peak that is spread over the night"] = (Metered(), 100 + 46 * 80.0 / 23),
            ["calls at two sites in one layover"] = (TwoSites(), 200),
            ["a link that needs no turn"] = (StraightOn(), 100),
            ["a link that keeps a bus from another trip"] = (LinkedAround(), 200),
            ["one cheap fuel bus"] = (Mixed(), 20 + 0.5 * 90 + 100 + 80),
            ["a full depot"] = (FullDepot(), 200 + 2 * 10),
            ["a platoon"] = (Platoon(), 300 + 3 * 80),
        };

    private static Scenario Costing(Scenario scenario, VehicleCosts costs) =>
        scenario with
        {
            VehicleTypes = [Bus with { Costs = costs }],
        };

    private static Scenario OnTwoLines() =>
        Scenario(Morning with { Line = "red" }, Trip("2", "10:00", "11:00", 10) with { Line = "blue" });

    /// <summary>Three buses need 300 kWh within four hours, in which a charger gives 240.</summary>
    private static Scenario ShortNight(Choice chargers, double perSite) =>
        Scenario([.. Enumerable.Range(1, 3).Select(id => Trip($"{id}", "02:00", "22:00", 100))]) with
        {
            Sites = [Depot with { Chargers = chargers, ChargerPerDay = 10, SitePerDay = perSite }],
        };

    private static Scenario CheapHour(double efficiency) =>
        Scenario(Morning) with
        {
            Sites = [Depot with { Efficiency = efficiency, Tariff = Steps(("02:00", 0.1), ("03:00", 0.5)) }],
        };

    private static Scenario Metered() =>
        Scenario(Morning) with
        {
            Sites = [Depot with { DemandChargePerKwDay = 46, DemandWindowMinutes = 30 }],
        };

    /// <summary>The 60 kWh for the second trip are free if the bus takes half at each site.</summary>
    private static Scenario TwoSites() =>
        Scenario(Trip("1", "08:00", "09:00", 100), Trip("2", "10:10", "11:00", 60, from: "B")) with
        {
            Deadheads = [new("A", "B", 10, 0)],
            Sites =
            [
                Depot with
                {
                    Tariff = Steps(("09:00", 0), ("09:30", 1)),
                },
                Depot with
                {
                    Id = "B",
                    Depot = false,
                    Tariff = Steps(("09:40", 0), ("10:10", 1)),
                },
            ],
        };

    private static Scenario StraightOn() =>
        Scenario(Morning with { NextTripId = "2" }, Trip("2", "09:00", "10:00", 10)) with
        {
            Rules = new Rules { MinTurnMinutes = 10 },
        };

    /// <summary>The bus has no charger to call at, where the flow could swap it for another.</summary>
    private static Scenario LinkedAround() =>
        Scenario(Morning with { NextTripId = "3" }, Trip("2", "09:10", "09:50", 1), Trip("3", "10:00", "11:00", 1)) with
        {
            Sites = [Depot with { Chargers = 0 }],
            Rules = new Rules { RepeatsDaily = false },
        };

    /// <summary>The fuel bus takes the longer of two trips that run at once.</summary>
    private static Scenario Mixed() =>
        Scenario(Morning, Trip("2", "08:00", "09:00", 90)) with
        {
            VehicleTypes =
            [
                Bus,
                Diesel with
                {
                    MaxCount = 1,
                    Costs = new VehicleCosts { VehiclePerDay = 20 },
                },
            ],
            Tariff = DailyProfile.Constant(1),
        };

    /// <summary>The second of two buses must come from the other depot, 10 km away.</summary>
    private static Scenario FullDepot() =>
        Costing(Scenario(Morning, Morning with { Id = "2" }), Bus.Costs with { DeadheadPerKm = 1 }) with
        {
            Deadheads = [new("A", "B", 10, 10)],
            Sites = [Depot with { MaxVehicles = 1 }, Depot with { Id = "B" }],
        };

    private static Scenario Platoon() =>
        Scenario(Morning with { Passengers = 25 }) with
        {
            VehicleTypes = [Bus with { Coupling = Coupling.SelfPowered, Capacity = 10 }],
            Tariff = DailyProfile.Constant(1),
        };
}
