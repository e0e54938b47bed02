namespace SimOpt.Reports;

/// <summary>The scenario's main inputs, for a reader who does not have its files.</summary>
internal static class AssumptionSection
{
    private const int MostNamed = 6;

    /// <param name="scenario">The scenario.</param>
    /// <param name="ownRule">The name of the dispatch rule that code supplied, if any.</param>
    public static Section Of(Scenario scenario, string? ownRule = null)
    {
        var price = Show.Titled("Vehicle", Show.PerDay(scenario.Currency));
        var types = new TextTable("Vehicle type", "Battery (kWh)", "Usable", "Places", "Coupling", price).Rows(
            scenario.VehicleTypes,
            type =>
                [
                    type.Id,
                    type.BurnsFuel ? "none" : type.BatteryKwh.ToString(),
                    type.BurnsFuel
                        ? Show.Nothing
                        : $"{Show.Percent(type.Soc.Min, 0)} to {Show.Percent(type.Soc.Max, 0)}",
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
            .. OperatingRules(scenario),
            .. scenario.VehicleTypes.SelectMany(Supply),
            varies.Count == 0
                ? "In the simulation nothing about the buses varies."
                : $"In the simulation {string.Join("; ", varies)}.",
            .. Absent(scenario),
            scenario.Dispatch == Dispatch.Responsive
                ? "The dispatcher may change lead units, swap vehicles and add charges."
            : ownRule is null ? "The dispatcher keeps to the plan, whatever happens."
            : "Each vehicle keeps to its own rows.",
            .. Caveats.OwnRule(ownRule),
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

    private static IEnumerable<string> OperatingRules(Scenario scenario)
    {
        if (scenario.Rules.FirstTurnMinutes is > 0 and var minutes)
            yield return $"A vehicle stands ready {Show.Number(minutes)} min before its first trip.";
        if (scenario.Trips.Count(trip => trip.NextTripId is not null) is > 0 and var links)
            yield return $"A link names what follows {Show.Count(links, "trip")}. Going straight on needs no turn.";

        var chargingSites = scenario.Sites.Where(site => site.Chargers.Max > 0);
        foreach (var alike in chargingSites.GroupBy(site => (site.Efficiency, site.ChangeoverMinutes)).Take(MostNamed))
        {
            var (efficiency, changeover) = alike.Key;
            List<string> rules = [];
            if (efficiency < 1)
                rules.Add($"{Show.Percent(efficiency)} of the energy bought reaches the battery");
            if (changeover > 0)
                rules.Add($"a charger is out of use for {Show.Number(changeover)} min after each unplugging");
            if (rules.Count > 0)
                yield return $"At {Show.List([.. alike.Select(site => site.Id)], MostNamed)}, {Show.List(rules)}.";
        }
    }

    /// <summary>What a type burns or draws that its row in the table does not show.</summary>
    private static IEnumerable<string> Supply(VehicleType type)
    {
        if (type.Fuel is { } fuel)
            yield return $"Type {type.Id} burns {Show.Number(fuel.PerKm, 2)} units of fuel a km, and never runs out.";
        if (!type.Energy.HasKnownShape)
        {
            yield return $"The energy model of type {type.Id} was supplied by code. "
                + "No file holds it, and no lower bound is claimed.";
        }

        if (type.AuxiliaryKw.Count == 0)
            yield break;
        var (least, most) = (type.AuxiliaryKw.Min(point => point.Kw), type.AuxiliaryKw.Max(point => point.Kw));
        var draw = least == most ? Show.Number(most) : $"{Show.Number(least)} to {Show.Number(most)}";
        yield return $"Type {type.Id} also draws {draw} kW while it drives, as for heating and cooling.";
    }
}
