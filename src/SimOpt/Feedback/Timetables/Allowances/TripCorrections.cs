using SimOpt.Simulation;

namespace SimOpt;

/// <summary>
/// Further energy shares for the trips of duties that still failed after topping up. The next plan deals the trips out
/// anew, but the trouble is mostly a line's, such as layovers too short to charge in, so its other trips share in the
/// correction.
/// </summary>
internal sealed class TripCorrections(Scenario scenario)
{
    private readonly Dictionary<string, double> ownShares = scenario.Trips.ToDictionary(trip => trip.Id, _ => 0.0);

    private static EnergyMarginParameters Parameters => EnergyMarginParameters.Default;

    /// <summary>The correction of each trip, as a share of its energy.</summary>
    public Dictionary<string, double> Shares()
    {
        var shares = new Dictionary<string, double>();
        foreach (var line in scenario.Trips.GroupBy(trip => trip.Line ?? trip.From, trip => trip.Id))
        {
            var lineShare = Parameters.LineCorrectionShare * line.Average(id => ownShares[id]);
            foreach (var id in line)
                shares[id] = ownShares[id] + lineShare;
        }

        return shares;
    }

    /// <summary>Spreads what each duty lacks to reach some deviations over the trips that it powers.</summary>
    public void Learn(Plan plan, Observations seen, double deviations)
    {
        foreach (var trip in Deficits(plan, seen, deviations).GroupBy(deficit => deficit.TripId))
        {
            // Of a platoon's units, the one that is worst off counts.
            var worst = trip.MaxBy(deficit => (deficit.Deviations, deficit.Share));
            if (worst.Deviations > 0)
                ownShares[trip.Key] += Math.Min(worst.Share, Parameters.MostCorrectionStep);
            else if (worst.Deviations < -Parameters.SpareDeviations)
                ownShares[trip.Key] *= Parameters.CorrectionDecay;
        }
    }

    private static IEnumerable<Deficit> Deficits(Plan plan, Observations seen, double deviations)
    {
        foreach (var (duty, risk) in DutyRisk.OfAll(plan, seen))
        {
            var lacking = deviations - risk.Deviations;
            var usedKwh = -duty.Trips.Sum(trip => trip.EnergyKwh);
            foreach (var trip in duty.Trips.Where(trip => trip.EnergyKwh < 0))
                yield return new Deficit(trip.TripId!, lacking, lacking * risk.DeviationKwh / usedKwh);
        }
    }

    /// <summary>What a duty that powers a trip lacks, in deviations and as a share of its trips' energy.</summary>
    private readonly record struct Deficit(string TripId, double Deviations, double Share);
}
