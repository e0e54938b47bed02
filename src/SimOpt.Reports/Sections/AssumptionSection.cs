namespace SimOpt.Reports;

/// <summary>The scenario's main inputs, for a reader who does not have its files.</summary>
internal static class AssumptionSection
{
    public static Section Of(Scenario scenario)
    {
        var price = Show.Titled("Vehicle", Show.PerDay(scenario.Currency));
        var types = new TextTable("Vehicle type", "Battery (kWh)", "Usable", "Places", "Coupling", price).Rows(
            scenario.VehicleTypes,
            type =>
                [
                    type.Id,
                    type.BatteryKwh.ToString(),
                    $"{Show.Percent(type.Soc.Min, 0)} to {Show.Percent(type.Soc.Max, 0)}",
                    Show.Number(type.Capacity ?? double.NaN),
                    type.Coupling switch
                    {
                        Coupling.LeadPowered => "the lead powers all",
                        Coupling.SelfPowered => "each powers itself",
                        _ => "none",
                    },
                    Show.Number(type.Costs.VehiclePerDay, 2),
                ]
        );
        var turn = scenario.Rules.MinTurnMinutes;
        var varies = Varying(scenario.Uncertainty).ToList();
        List<string> facts =
        [
            (
                turn > 0
                    ? $"A vehicle needs {Show.Number(turn)} min to turn. "
                    : "A vehicle may leave as soon as it arrives. "
            )
                + (
                    scenario.Rules.RepeatsDaily
                        ? "Every battery is refilled for the next day."
                        : "The night's charging is not planned or priced."
                ),
            varies.Count == 0
                ? "In the simulation nothing about the buses varies."
                : $"In the simulation {string.Join("; ", varies)}.",
            scenario.Dispatch == Dispatch.AsPlanned
                ? "The dispatcher keeps to the plan, whatever happens."
                : "The dispatcher may change lead units, swap vehicles and add charges.",
        ];
        if (scenario.Padding != new Padding())
        {
            facts.Add(
                $"The planner leaves {Show.Number(scenario.Padding.RecoveryMinutes)} min after each trip, and keeps "
                    + $"{Show.Percent(scenario.Padding.EnergyReserveShare)} of the usable battery in reserve."
            );
        }

        return new Section("Assumptions", types.IsEmpty ? [new Bullets(facts)] : [types, new Bullets(facts)]);
    }

    public static IEnumerable<string> Varying(Uncertainty uncertainty)
    {
        static string Spread(Spread spread) =>
            $"with a standard deviation of {Show.Percent(spread.Cv)} from trip to trip and {Show.Percent(spread.DayCv)} from day to day";

        if (uncertainty.TravelTime != default)
            yield return $"run times vary {Spread(uncertainty.TravelTime)}";
        if (uncertainty.Energy != default)
            yield return $"energy use varies {Spread(uncertainty.Energy)}";
        if (uncertainty.Passengers == PassengerModel.Poisson)
            yield return "loads are Poisson counts";
        if (uncertainty.TemperatureSd > 0)
            yield return $"the day's temperature has a standard deviation of {Show.Number(uncertainty.TemperatureSd)} °C";
        if (uncertainty.ChargerFailures is var (between, repair))
            yield return $"a charger fails every {Show.Number(between)} h on average, for {Show.Number(repair)} h";
    }
}
