namespace SimOpt;

/// <summary>
/// Finds what is malformed in a scenario, read or built in code. Why a well-formed one has no plan is for the planner
/// to say.
/// </summary>
internal static class ScenarioValidator
{
    private const double LargestCv = 3;
    private const double LongestLagMinutes = 24 * 60;

    /// <summary>Guards a scenario that is about to be planned, checked or simulated.</summary>
    /// <param name="scenario">The scenario.</param>
    /// <param name="carsAlone">Whether only its cars are studied, so that it may have no buses at all.</param>
    /// <exception cref="InputException">Every fault found.</exception>
    public static void Require(Scenario scenario, bool carsAlone = false) =>
        ProblemList.ThrowIfAny(Faults(scenario, carsAlone));

    public static List<ScenarioFault> Faults(Scenario scenario, bool carsAlone)
    {
        var faults = new List<ScenarioFault>();
        var root = new Part(faults);
        if (!SizeLimits.Check(root, scenario))
            return faults;
        if (scenario.Corridor is { } corridor)
        {
            CorridorValidator.Check(root.In("corridor"), corridor);
            if (
                scenario.Trips.Count + scenario.Deadheads.Count + scenario.VehicleTypes.Count + scenario.Sites.Count
                > 0
            )
                root.Fault(
                    "corridor",
                    "The scenario has a corridor and also trips, deadheads, vehicle_types or sites.",
                    "Keep one or the other."
                );
        }
        else if (
            !carsAlone
            || scenario.Trips.Count + scenario.VehicleTypes.Count > 0
            || scenario.Sites.All(site => site.Cars is null)
        )
        {
            TimetableValidator.Check(root, scenario);
            LinkValidator.Check(root, scenario);
            VehicleValidator.Check(root, scenario);
            SiteValidator.CheckPlaces(root, scenario);
            SiteValidator.CheckTypes(root, scenario);
        }

        SiteValidator.Check(root, scenario.Sites);
        CheckProfiles(root, scenario);
        CheckRules(root.In("rules"), scenario.Rules);
        CheckPlanning(root, scenario);
        CheckUncertainty(root.In("uncertainty"), scenario.Uncertainty);
        CheckReliability(root.In("reliability"), scenario.Reliability);
        root.Member("dispatch", scenario.Dispatch);
        return faults;
    }

    private static void CheckProfiles(Part root, Scenario scenario)
    {
        root.Prices("tariff", scenario.Tariff);
        root.Amount("grid_co2_kg_per_kwh", scenario.GridCo2KgPerKwh);
        foreach (var step in scenario.TemperatureC?.Steps ?? [])
            root.In("temperature_c").Celsius($"value from {step.From}", step.Value);
    }

    private static void CheckRules(Part part, Rules rules)
    {
        part.Minutes("min_turn_minutes", rules.MinTurnMinutes);
        part.Minutes("first_turn_minutes", rules.FirstTurnMinutes);
        part.Minutes("max_wait_minutes", rules.MaxWaitMinutes);
        part.Minutes("min_charge_minutes", rules.MinChargeMinutes);
        part.Positive("max_plug_ins", rules.MaxPlugIns);
        if (rules.ChargeSlots is not { } slots)
            return;
        const int MinutesPerDay = ClockTime.SecondsPerDay / 60;
        part.In("charge_slots").Within("minutes", slots.Minutes, 1, MinutesPerDay);
        part.In("charge_slots").Within("every_minutes", slots.EveryMinutes, 1, MinutesPerDay);
    }

    private static void CheckPlanning(Part root, Scenario scenario)
    {
        var padding = root.In("padding");
        padding.Minutes("recovery_minutes", scenario.Padding.RecoveryMinutes);
        padding.Within(
            "energy_reserve_share",
            scenario.Padding.EnergyReserveShare,
            0,
            Math.BitDecrement(1),
            "Give a share from 0 to under 1."
        );
        Rates.Check(root.In("weights"), scenario.Weights);
    }

    private static void CheckUncertainty(Part part, Uncertainty uncertainty)
    {
        const string CvRemedy = "Give a coefficient of variation from 0 to 3, such as 0.06 for 6%.";
        foreach (var (key, spread) in new[] { ("travel_time", uncertainty.TravelTime), ("energy", uncertainty.Energy) })
        {
            part.In(key).Within("cv", spread.Cv, 0, LargestCv, CvRemedy);
            part.In(key).Within("day_cv", spread.DayCv, 0, LargestCv, CvRemedy);
        }

        part.In("travel_time").RunTimeFactor("mean", uncertainty.TravelTimeMean);
        CheckLags(part, uncertainty.DepartureLagMinutes);
        part.In("cars").Within("day_cv", uncertainty.CarsDayCv, 0, LargestCv, CvRemedy);
        part.Member("passengers", uncertainty.Passengers);
        part.In("temperature").Amount("sd", uncertainty.TemperatureSd, Part.ExtremeCelsius);

        // Failures more frequent than this would be most of a simulation's events.
        const double ShortestHours = 0.01,
            LongestHours = 1e9;
        var failures = part.In("charger_failures");
        failures.Within(
            "mean_hours_between",
            uncertainty.ChargerFailures?.MeanHoursBetween,
            ShortestHours,
            LongestHours,
            "Give at least 0.01 hours."
        );
        failures.Positive("mean_repair_hours", uncertainty.ChargerFailures?.MeanRepairHours, LongestHours);
    }

    private static void CheckLags(Part part, IReadOnlyList<double> quantiles)
    {
        for (var index = 0; index < quantiles.Count; index++)
        {
            var key = Invariant($"departure_lag_minutes[{index}]");
            if (!part.Within(key, quantiles[index], -LongestLagMinutes, LongestLagMinutes))
                return;
            if (index > 0 && quantiles[index] < quantiles[index - 1])
            {
                part.Fault(
                    key,
                    Invariant(
                        $"{part.Describe(key)} is {quantiles[index]}, below the {quantiles[index - 1]} before it."
                    ),
                    "List the quantiles from the least to the greatest."
                );
                return;
            }
        }
    }

    private static void CheckReliability(Part part, Reliability reliability)
    {
        part.Share("on_time_share", reliability.OnTimeShare);
        part.Minutes("late_after_minutes", reliability.LateAfterMinutes);
        part.Share("clean_day_share", reliability.CleanDayShare);
    }
}
