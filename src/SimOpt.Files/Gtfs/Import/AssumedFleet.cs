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
    public const double UsualBatteryKwh = 450;
    public const double KwhPerKm = 1.2;
    public const double SocMin = 0.15;
    public const double SocMax = 0.95;

    private const double UsualDepotKw = 150;
    private const double RechargeHours = 3;
    private const double EnergyMargin = 1.25;
    private const double LatestRepeatingHours = 48;

    /// <summary>Why the battery was enlarged, for the summary; null if it was not.</summary>
    public string? Note { get; private init; }

    /// <summary>
    /// Sizes them so that a bus can leave a depot for any one trip, return, and recharge within the day.
    /// </summary>
    public static AssumedFleet For(IReadOnlyList<FeedRun> runs, Places places, IReadOnlyList<Place> depots)
    {
        var outings = runs.Select(run =>
            {
                var (first, last) = (places[run.First], places[run.Last]);
                var depot = depots.MinBy(each => each.KmTo(first) + each.KmTo(last))!;
                var (pullOut, pullIn) = (
                    DeadheadEstimates.Between(depot, first),
                    DeadheadEstimates.Between(last, depot)
                );
                return (
                    run.Id,
                    Km: pullOut.DistanceKm + run.Km + pullIn.DistanceKm,
                    Hours: run.Span.Duration.TotalHours + (pullOut.Minutes + pullIn.Minutes) / 60
                );
            })
            .ToList();

        var longest = outings.MaxBy(outing => outing.Km);
        var neededKwh = KwhPerKm * longest.Km / (SocMax - SocMin);
        var battery = neededKwh <= UsualBatteryKwh ? UsualBatteryKwh : RoundUp(EnergyMargin * neededKwh);
        return new AssumedFleet(
            battery,
            Math.Max(UsualDepotKw, RoundUp(battery * (SocMax - SocMin) / RechargeHours)),
            2 * ServiceDay.Peak(runs.Select(run => run.Span)) + 2,
            outings.Max(outing => outing.Hours) + RechargeHours < 24
                && runs.Max(run => run.Span.To.Hours) < LatestRepeatingHours
        )
        {
            Note = battery > UsualBatteryKwh ? Enlargement(battery, longest.Id, longest.Km) : null,
        };
    }

    private static string Enlargement(double batteryKwh, string trip, double km) =>
        Invariant($"The assumed battery was enlarged from {UsualBatteryKwh} to {batteryKwh:N0} kWh, because trip ")
        + Invariant($"{Wording.Quote(trip)} is {km:N0} km long with the way from a depot and back. ")
        + "Every bus gets that battery, so put in your own before you judge the blocks.";

    private static double RoundUp(double value) => 50 * Math.Ceiling(value / 50);
}
