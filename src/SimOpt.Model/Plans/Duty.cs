namespace SimOpt;

/// <summary>One vehicle's day.</summary>
/// <param name="Vehicle">The vehicle's name, unique in the plan.</param>
/// <param name="Type">The id of its vehicle type.</param>
/// <param name="Activities">What it does, in order of time.</param>
public sealed record Duty(string Vehicle, string Type, IReadOnlyList<Activity> Activities)
{
    internal IEnumerable<Activity> Trips => Activities.Where(a => a.Kind == ActivityKind.Trip);

    /// <summary>Charges that start before this moment are the day's; the rest are the night's.</summary>
    internal ClockTime LastDeparture => Trips.LastOrDefault()?.Start ?? new ClockTime(int.MinValue);

    internal List<ChargerStay> PlugIns() => ChargerStay.Among(Activities);
}
