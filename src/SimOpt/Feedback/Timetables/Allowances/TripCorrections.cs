using SimOpt.Simulation;

namespace SimOpt;

/// <summary>
/// Further energy shares for the trips of duties that still failed after topping up. The next plan deals the trips out
/// anew, but the trouble is mostly a line's, such as layovers too short to charge in, so its other trips share in the
/// correction.
/// </summary>
internal sealed class TripCorrections(Scenario scenario)
{
    /// <summary>
    /// What remains of a correction after a round in which its duty had this many deviations to spare.
    /// </summary>
    private const double Fading = 0.7,
        SpareDeviations = 1;

    /// <summary>The part of its line's mean correction that a trip gets on top of its own.</summary>
    private const double LineShare = 0.5;

    private const double MostStep = 0.1;

    private readonly Dictionary<string, double> own = scenario.Trips.ToDictionary(trip => trip.Id, _ => 0.0);

    /// <summary>The correction of each trip, as a share of its energy.</summary>
    public Dictionary<string, double> Shares() =>
        scenario
            .Trips.GroupBy(trip => trip.Line ?? trip.From)
            .SelectMany(line =>
                line.Average(trip => own[trip.Id]) is var mean
                    ? line.Select(trip => (trip.Id, own[trip.Id] + LineShare * mean))
                    : []
            )
            .ToDictionary();

    /// <summary>Spreads what each duty lacks to reach some deviations over the trips that it powers.</summary>
    public void Learn(Plan plan, Observations seen, double deviations)
    {
        var steps =
            from pair in plan.Duties.Zip(seen.Result.Vehicles)
            let risk = DutyRisk.Of(seen.LowestMargins[pair.First.Vehicle], pair.Second)
            let kwh = -pair.First.Trips.Sum(trip => trip.EnergyKwh)
            from trip in pair.First.Trips
            where trip.EnergyKwh < 0
            group (
                Deviations: deviations - risk.Deviations,
                Share: (deviations - risk.Deviations) * risk.DeviationKwh / kwh
            ) by trip.TripId!;
        foreach (var trip in steps)
        {
            var (lacking, share) = trip.Max();
            own[trip.Key] =
                lacking > 0
                    ? own[trip.Key] + Math.Min(share, MostStep)
                    : own[trip.Key] * (lacking < -SpareDeviations ? Fading : 1);
        }
    }
}
