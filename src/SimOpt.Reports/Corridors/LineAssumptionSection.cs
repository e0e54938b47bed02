namespace SimOpt.Reports;

/// <summary>A corridor's main inputs, for a reader who does not have its files.</summary>
internal static class LineAssumptionSection
{
    public static Section Of(Scenario scenario)
    {
        var corridor = scenario.RequireCorridor();
        var felt = scenario.Uncertainty with { Passengers = default, TemperatureSd = 0, CarsDayCv = 0 };
        var varies = AssumptionSection
            .Varying(scenario with { Uncertainty = felt })
            .Prepend("passengers come at random");
        List<string> facts =
        [
            $"{Show.Number(new CorridorDemand(corridor).Boardings.Total)} passengers an hour travel in each direction, "
                + $"all through {corridor.Service}. "
                + $"They walk to the nearest stop at {Show.Number(corridor.WalkKmh)} km/h, "
                + "and an hour of their time is worth "
                + $"{Show.Money(corridor.Costs.PassengerPerHour, scenario.Currency)}.",
            $"Buses drive at {Show.Number(corridor.BusKmh)} km/h on "
                + $"{Show.Number(corridor.KwhPerKm)} kWh a km. They dwell "
                + $"{Show.Number(corridor.DwellHours * 3600)} s at a stop, "
                + $"or {Show.Number(corridor.ChargingDwellHours * 3600)} s "
                + $"at a charger of {Show.Number(corridor.ChargerKw)} kW, "
                + $"and keep {Show.Percent(corridor.SocMin, 0)} of their battery unused.",
            "Costs count the buses in the cycle as a fraction; the timetable rounds the fleet up.",
            $"In the simulation {string.Join("; ", varies)}. "
                + "Buses keep to the timetable only at the terminals, where punctuality is measured.",
            .. AssumptionSection.Absent(scenario),
            .. AssumptionSection.Marked(scenario),
        ];
        return new Section("Assumptions", [new Bullets(facts)]);
    }
}
