using SimOpt.Simulation;

namespace SimOpt;

/// <summary>
/// Allows for charges that fall short. A slow trip uses more and also shortens the charge after it, so where vehicles
/// charge in every layover, their lowest levels vary several times as much as their use between two charges does.
/// </summary>
internal sealed class ChargeShortfall(Scenario scenario, IReadOnlyList<EnergyMargin> margins)
{
    /// <summary>The spread of arrivals is measured at the delay that so many deviations stand for.</summary>
    private const double LateDeviations = 2;

    private readonly RunTimeRisk runTime = new(scenario);
    private readonly Dictionary<string, double> queueMinutes = [];

    /// <summary>By site, the largest deviation seen of the arrivals for its charges by day.</summary>
    private readonly Dictionary<string, double> arrivalSdMinutes = [];

    /// <summary>The worst shortfall seen, from 0 for none to 1 for a severe one.</summary>
    public double Degree { get; private set; }

    /// <summary>
    /// The share of the trips' margins to keep as a reserve. A reserve takes no time at the chargers, so it is the
    /// cheaper margin. But where charges fall short, what they miss adds up through the day, and vehicles need spare
    /// time to catch up.
    /// </summary>
    public double PooledShare => double.Lerp(1, Parameters.LeastPooledShare, Degree);

    private static EnergyMarginParameters Parameters => EnergyMarginParameters.Default;

    /// <summary>Takes in how much a plan's lowest levels vary, and how late its charges start.</summary>
    public void Learn(Plan plan, Observations seen)
    {
        var expectedKwh = margins.ToDictionary(
            margin => margin.Type.Id,
            margin => Math.Max(Tolerance.Kwh, margin.DeviationKwh)
        );
        var ratios = DutyRisk
            .OfAll(plan, seen)
            .Select(each => each.Risk.DeviationKwh / expectedKwh[each.Duty.Type])
            .OrderDescending()
            .ToList();
        var ratio = ratios.ElementAtOrDefault((int)(Parameters.WorstDutyShare * ratios.Count));
        var degree = (ratio - Parameters.MildShortfall) / (Parameters.SevereShortfall - Parameters.MildShortfall);
        Degree = Math.Clamp(degree, Degree, 1);

        foreach (var site in seen.Result.Sites.Where(site => double.IsFinite(site.ChargerWaitMinutes.Mean)))
            queueMinutes[site.Site] = (queueMinutes.GetValueOrDefault(site.Site) + site.ChargerWaitMinutes.Mean) / 2;

        // Where turns are tight, a vehicle brings the delays of many trips to its charge.
        double SdMinutesAfter(string tripId) =>
            seen.ArrivalDelays[tripId].Quantile(DutyRisk.ChanceAt(-LateDeviations)) / LateDeviations;
        foreach (var site in plan.Duties.SelectMany(ChargesBetweenTrips).GroupBy(charge => charge.Site))
        {
            var sdMinutes = site.Average(charge => SdMinutesAfter(charge.LastTripId));
            arrivalSdMinutes[site.Key] = Math.Max(sdMinutes, arrivalSdMinutes.GetValueOrDefault(site.Key));
        }
    }

    /// <summary>The time to let pass before a charge at each site, for the queue and for a late arrival.</summary>
    public Dictionary<string, double> WaitMinutes(double deviations)
    {
        var waits = new Dictionary<string, double>();
        if (deviations <= 0)
            return waits;

        // A bias cuts into every layover. The mean lag does not, since the next trip has one too.
        var forBias = Parameters.BiasWeight(deviations) * runTime.MeanBiasMinutes;
        var typicalSdMinutes = runTime.TypicalSdMinutes;
        foreach (var site in scenario.Sites.Where(site => site.Chargers.Max > 0))
        {
            var sdMinutes = arrivalSdMinutes.GetValueOrDefault(site.Id, typicalSdMinutes);
            var forSpread = Degree * Parameters.WaitPerDeviation * deviations * sdMinutes;
            var minutes = queueMinutes.GetValueOrDefault(site.Id) + forBias + forSpread;
            if (minutes >= Parameters.LeastWaitMinutes)
                waits[site.Id] = Math.Round(minutes, 1);
        }

        return waits;
    }

    private static IEnumerable<(string Site, string LastTripId)> ChargesBetweenTrips(Duty duty)
    {
        var lastDeparture = duty.Trips.Select(trip => trip.Start).LastOrDefault();
        string? lastTripId = null;
        foreach (var row in duty.Activities.TakeWhile(row => row.Start < lastDeparture))
        {
            if (row.Kind == ActivityKind.Trip)
                lastTripId = row.TripId;
            else if (row.Kind == ActivityKind.Charge && lastTripId is not null)
                yield return (row.From, lastTripId);
        }
    }
}
