namespace SimOpt.Reports;

/// <summary>Says where cold reaches the energy in another way than a reader would suppose, or not at all.</summary>
internal static class TemperatureNotes
{
    private const int MostNamed = 4;

    /// <summary>A model's own slope is pointed out if it is under this share of the measured one.</summary>
    private const double LowSlopeShare = 0.75;

    /// <summary>
    /// The keys about temperature that the scenario sets, and that some of the plan's types do not feel.
    /// </summary>
    public static IEnumerable<string> WithoutEffect(PlanView view)
    {
        var scenario = view.Scenario;
        List<string> keys = [];
        if (scenario.TemperatureC is not null)
            keys.Add("temperature_c");
        if (scenario.Uncertainty.TemperatureSd > 0)
            keys.Add("uncertainty.temperature");
        if (keys.Count == 0 || Unaffected(scenario, view.Types) is not { } subject)
            yield break;
        yield return $"{Show.List(keys)} {(keys.Count == 1 ? "has" : "have")} no effect on the energy of {subject}, "
            + "whose model knows no temperature. Try cold days with --stress cold-snap"
            + (view.Plan.Design.Corridor is null ? ", or get a model with temperature from simopt fit energy." : ".");
    }

    /// <summary>The slope at which a cold snap raises each type's energy, where that needs saying.</summary>
    public static IEnumerable<string> OnColdSnap(Scenario scenario, IEnumerable<VehicleType> types)
    {
        var measured = Show.Percent(ColdSnap.MeasuredSlope, 0);
        if (Unaffected(scenario, types) is { } subject)
        {
            yield return $"The energy model of {subject} knows no temperature, so it is assumed to use {measured} "
                + "more for each degree of a cold snap, as three measured fleets do.";
        }

        foreach (var type in types.Where(type => type.AuxiliaryKw.Count > 1).Take(MostNamed))
        {
            yield return $"Type {type.Id} meets the cold through its auxiliary_kw, which rises no further below "
                + $"{Show.Number(type.AuxiliaryKw[0].Celsius)} °C.";
        }

        foreach (var type in types.Where(HasLowSlope).Take(MostNamed))
        {
            yield return $"The energy model of type {type.Id} adds {Show.Percent(type.Energy.ColdSlope)} for each "
                + $"degree of cold. Three measured fleets add about {measured}, so a real cold snap may be harder.";
        }
    }

    private static bool HasLowSlope(VehicleType type) =>
        type is { Energy: RegressionEnergy { KnowsTemperature: true } model, AuxiliaryKw.Count: <= 1 }
        && model.ColdSlope < LowSlopeShare * ColdSnap.MeasuredSlope;

    /// <summary>
    /// The electric vehicles whose energy model knows no temperature, in words; null if there are none.
    /// </summary>
    private static string? Unaffected(Scenario scenario, IEnumerable<VehicleType> types)
    {
        if (scenario.Corridor is not null)
            return "the line's buses";
        var ids = types.Where(type => !type.KnowsTemperature && !type.BurnsFuel).Select(type => type.Id).ToList();
        return ids.Count == 0 ? null : $"{(ids.Count == 1 ? "type" : "types")} {Show.List(ids, MostNamed)}";
    }
}
