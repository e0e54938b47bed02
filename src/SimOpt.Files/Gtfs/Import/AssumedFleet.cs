namespace SimOpt.Files;

/// <summary>
/// The bus and chargers of an imported scenario: a usual 12 m bus, enlarged only if some trip would be beyond it.
/// </summary>
/// <param name="BatteryKwh">The battery.</param>
/// <param name="DepotKw">The power of a depot's charger.</param>
/// <param name="MostDepotChargers">The most chargers at a depot.</param>
/// <param name="RepeatsDaily">Whether the timetable fits a day that repeats.</param>
internal sealed record AssumedFleet(double BatteryKwh, double DepotKw, int MostDepotChargers, bool RepeatsDaily)
{
    public const double TerminalKw = 300;
    public const int MostTerminalChargers = 6;
    public const double LeastChargeMinutes = 5;

    /// <summary>The longest that a bus can be away and still be full a day after it left.</summary>
    public const double LongestOutingHours = 24 - RechargeHours;

    private const double UsualDepotKw = 150;
    private const double RechargeHours = 3;
    private const double EnlargementMargin = 1.15;
    private const double LatestRepeatingHours = 48;

    /// <summary>Why the battery was enlarged, for the summary; null if it was not.</summary>
    public string? Note { get; private init; }

    /// <summary>
    /// Sizes them so that any one trip can be run between two charges on the target's share of the days, by a bus that
    /// is recharged within the day.
    /// </summary>
    /// <param name="days">The runs of each day.</param>
    /// <param name="places">Their places.</param>
    /// <param name="depots">The depots.</param>
    /// <param name="sites">Every place with chargers, the depots among them.</param>
    public static AssumedFleet For(
        IReadOnlyList<IReadOnlyList<FeedRun>> days,
        Places places,
        IReadOnlyList<Place> depots,
        IReadOnlyList<Place> sites
    )
    {
        var runs = days.SelectMany(day => day).ToList();
        var hardest = runs.Select(run => new Outing([run], places, sites)).MaxBy(each => each.Kwh(AssumedBus.MildKw))!;
        var neededKwh = hardest.Kwh(AssumedBus.MildKw) / (AssumedBus.SocMax - AssumedBus.SocMin);
        var isEnlarged = neededKwh > AssumedBus.BatteryKwh;
        var battery = isEnlarged ? RoundUp(EnlargementMargin * neededKwh) : AssumedBus.BatteryKwh;

        var depotKw = Math.Max(UsualDepotKw, RoundUp(AssumedBus.UsableKwh(battery) / RechargeHours));
        var peakTrips = days.Max(day => ServiceDay.Peak(day.Select(run => run.Span)));
        var repeatsDaily = runs.TrueForAll(run =>
            run.Span.To.Hours < LatestRepeatingHours && new Outing([run], places, depots).Hours < LongestOutingHours
        );
        return new AssumedFleet(battery, depotKw, MostDepotChargers: 2 * peakTrips + 2, repeatsDaily)
        {
            Note = isEnlarged ? Enlargement(battery, hardest) : null,
        };
    }

    private static string Enlargement(double batteryKwh, Outing hardest) =>
        Invariant($"The assumed battery was enlarged from {AssumedBus.BatteryKwh} to {batteryKwh:N0} kWh, because ")
        + Invariant($"trip {Wording.Quote(hardest.First.Id)} is {hardest.Km:N0} km long with the way from a charger ")
        + "and on to the next. Every bus gets that battery, so put in your own before you judge the blocks.";

    private static double RoundUp(double value) => 50 * Math.Ceiling(value / 50);
}
