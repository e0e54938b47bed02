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
        var turning =
            turn > 0
                ? $"A vehicle needs {Show.Number(turn)} min to turn."
                : "A vehicle may leave as soon as it arrives.";
        var night = scenario.Rules.RepeatsDaily
            ? "Every battery is refilled for the next day."
            : "The night's charging is not planned or priced.";
        var varies = Varying(scenario).ToList();
        List<string> facts =
        [
            $"{turning} {night}",
            varies.Count == 0
                ? "In the simulation nothing about the buses varies."
                : $"In the simulation {string.Join("; ", varies)}.",
            .. Absent(scenario),
            scenario.Dispatch == Dispatch.AsPlanned
                ? "The dispatcher keeps to the plan, whatever happens."
                : "The dispatcher may change lead units, swap vehicles and add charges.",
            .. Marked(scenario),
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

    /// <summary>Every key that the scenario's file marks as assumed.</summary>
    public static IEnumerable<string> Marked(Scenario scenario) =>
        scenario.Source?.Assumed is [_, ..] keys
            ? [$"The scenario's file marks as assumed, not measured: {Show.List(keys)}."]
            : [];

    /// <summary>The inputs that the scenario leaves out, each of which is an assumption too.</summary>
    public static IEnumerable<string> Absent(Scenario scenario)
    {
        var uncertainty = scenario.Uncertainty;
        List<string> taken = [];
        if (!uncertainty.Lag().Exists)
            taken.Add("buses leave the moment they can");
        if (uncertainty.TravelTimeMean == 1 && scenario.Trips.All(trip => trip.RunTimeFactor == 1))
            taken.Add("the timetable's run times are right on average");
        if (uncertainty.ChargerFailures is null)
            taken.Add("chargers never fail");
        if (uncertainty.CarsDayCv == 0 && scenario.Sites.Any(site => site.Cars is not null))
            taken.Add("cars come at the same rates every day");
        return taken.Count == 0 ? [] : [$"For want of other inputs, it is assumed that {Show.List(taken)}."];
    }

    public static IEnumerable<string> Varying(Scenario scenario)
    {
        static string Spread(Spread spread) =>
            $"with a standard deviation of {Show.Percent(spread.Cv)} from trip to trip "
            + $"and {Show.Percent(spread.DayCv)} from day to day";
        var uncertainty = scenario.Uncertainty;
        var lag = uncertainty.Lag();
        string Minutes(double share) => Show.Number(lag.Quantile(share));
        if (lag.Varies)
            yield return $"departures lag by {Minutes(0)} to {Minutes(1)} min, with a median of {Minutes(0.5)}";
        else if (lag.Exists)
            yield return $"departures lag by {Minutes(0)} min";
        if (uncertainty.TravelTimeMean != 1)
            yield return $"trips take {Show.Percent(uncertainty.TravelTimeMean)} of their timetabled time on average";
        if (scenario.Trips.Count(trip => trip.RunTimeFactor != 1) is > 0 and var biased)
            yield return $"run times have a further factor on {Show.Count(biased, "trip")}";

        if (uncertainty.TravelTime != default)
            yield return $"run times vary {Spread(uncertainty.TravelTime)}";
        if (uncertainty.Energy != default)
            yield return $"energy use varies {Spread(uncertainty.Energy)}";
        if (uncertainty.Passengers == PassengerModel.Poisson)
            yield return "loads are Poisson counts";
        if (uncertainty.TemperatureSd > 0)
        {
            var degrees = Show.Number(uncertainty.TemperatureSd);
            yield return $"the day's temperature has a standard deviation of {degrees} °C";
        }

        if (uncertainty.CarsDayCv > 0)
            yield return $"the cars' demand varies by {Show.Percent(uncertainty.CarsDayCv)} from day to day";
        if (uncertainty.ChargerFailures is var (between, repair))
            yield return $"a charger fails every {Show.Number(between)} h on average, for {Show.Number(repair)} h";
    }
}
