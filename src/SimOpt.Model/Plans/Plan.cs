namespace SimOpt;

/// <summary>What each vehicle does through the day, and the design that it relies on.</summary>
/// <param name="Duties">One duty for each vehicle.</param>
/// <param name="Design">Battery sizes, charger counts and the cars' windows.</param>
public sealed partial record Plan(IReadOnlyList<Duty> Duties, Design Design)
{
    /// <summary>The energy used for driving in a day, in kWh.</summary>
    public double EnergyKwh =>
        -Duties.SelectMany(d => d.Activities).Where(a => a.Kind != ActivityKind.Charge).Sum(a => a.EnergyKwh);

    /// <summary>
    /// Set if the plan was filled in from a table of blocks, whose results then give a verdict for each.
    /// </summary>
    internal BlockOrigin? FromBlocks { get; init; }

    /// <summary>What the reader of its files had to infer, such as a code page.</summary>
    internal IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>The vehicles on each trip, by trip id.</summary>
    internal ILookup<string, (Duty Duty, Activity Activity)> Platoons() =>
        Duties
            .SelectMany(d => d.Trips.Select(a => (Duty: d, Activity: a)))
            .ToLookup(unit => unit.Activity.TripId ?? "");

    /// <summary>The charges at each site, by site id.</summary>
    internal ILookup<string, Activity> Charges() =>
        Duties.SelectMany(d => d.Activities).Where(a => a.Kind == ActivityKind.Charge).ToLookup(a => a.From);

    /// <summary>The plug-ins at each site, by site id.</summary>
    internal ILookup<string, ChargerStay> PlugIns() =>
        Duties.SelectMany(d => d.PlugIns()).ToLookup(plugIn => plugIn.Site);
}
