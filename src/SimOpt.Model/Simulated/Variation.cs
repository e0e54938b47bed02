namespace SimOpt;

/// <summary>How a scenario's simulated days differ from its timetable, and from one another.</summary>
internal static class Variation
{
    public static DepartureLag Lag(this Uncertainty uncertainty) => new(uncertainty.DepartureLagMinutes);

    /// <summary>Whether anything random bears on the buses, so that one day differs from the next.</summary>
    public static bool BusesVary(this Uncertainty uncertainty) =>
        uncertainty.TravelTime != default
        || uncertainty.Lag().Varies
        || uncertainty.Energy != default
        || uncertainty.Passengers != default
        || uncertainty.TemperatureSd > 0
        || uncertainty.ChargerFailures is not null;

    /// <summary>
    /// Whether the buses do just as planned on every simulated day: nothing is random, and there is no lag or bias.
    /// </summary>
    public static bool RunsAsPlanned(this Scenario scenario) =>
        !scenario.Uncertainty.BusesVary()
        && !scenario.Uncertainty.Lag().Exists
        && scenario.Uncertainty.TravelTimeMean == 1
        && scenario.Trips.All(trip => trip.RunTimeFactor == 1);
}
