using SimOpt.Planning.Common;
using SimOpt.Planning.Connections;
using SimOpt.Planning.Duties;
using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Rematching;

/// <summary>
/// Runs a timetable with fewer vehicles. Taking them out leaves the others short of energy; sweeps then mend that while
/// their noise falls and the penalty rises, and vehicles come back only where a shortfall remains.
/// </summary>
internal sealed class Annealing
{
    // Penalties are in vehicles for a whole battery's worth, and cautions in batteries.
    private const double SparingPenalty = 0.03,
        HotPenalty = 0.05,
        ColdPenalty = 3,
        FirmPenalty = 1e5;
    private const double HotCaution = 0.12,
        ClosingCaution = 0.02;

    // Noises are in vehicles.
    private const double SparingNoise = 0.01,
        HotNoise = 0.02,
        PolishNoise = 0.005;

    private const int SparingSweeps = 3,
        ClosingRounds = 3;

    /// <summary>
    /// While closing, the penalty doubles this many times and starts over, so that a shortfall wanders until it finds
    /// room.
    /// </summary>
    private const int Doublings = 6;

    /// <summary>
    /// At these parts of the cooling, a vehicle comes back for every so many batteries' worth that is missing.
    /// </summary>
    private static readonly (double Part, double Batteries)[] Returns = [(0.5, 4), (0.75, 1.5)];

    private readonly ChargerShares shares;
    private readonly FleetDuties[] fleets;
    private readonly Random random;

    public Annealing(Schedule start, WayTable[] ways, Random random, int threads)
    {
        (this.random, shares) = (random, new ChargerShares(start.Instance));
        fleets =
        [
            .. start
                .Duties.GroupBy(duty => duty.Itinerary.Fleet, duty => duty.Itinerary)
                .Select(days => new FleetDuties(
                    new DutyEvaluator(start.Instance, days.Key, ways[days.Key.Number], shares),
                    days,
                    threads
                )),
        ];
    }

    /// <summary>The vehicles' days, a few of which may still lack energy.</summary>
    /// <param name="spared">The vehicles to take out.</param>
    /// <param name="sweeps">The sweeps to cool down in. Closing and polishing take about as many again.</param>
    /// <param name="budget">When to be done; every stage is hurried to fit.</param>
    public List<Itinerary> Run(int spared, int sweeps, Budget budget)
    {
        Spare(spared, budget.Share(0.3));
        Cool(sweeps, budget.Share(0.6));
        for (var round = 0; round < ClosingRounds && IsShort() && !budget.IsSpent; round++)
            Close(round > 0, Math.Max(Doublings, sweeps / (2 + 2 * round)), budget.Share(0.4));
        foreach (var heat in Falling(2 + sweeps / 4, budget.Share(0.9)))
            Sweep(new SweepSettings(FirmPenalty, heat * PolishNoise, 0));
        return [.. fleets.SelectMany(duties => duties.Itineraries())];
    }

    /// <summary>Goes from 1 to 0 in some steps, or in fewer if time runs out.</summary>
    private static IEnumerable<double> Falling(int steps, Budget budget)
    {
        for (var (step, done) = (0, 0.0); done < 1 && !budget.Cancellation.IsCancellationRequested; step++)
            yield return 1
                - (done = budget.IsSpent ? 1 : Math.Max(step / (steps - 1.0), budget.Elapsed / budget.Limit ?? 0));
    }

    private void Spare(int vehicles, Budget budget)
    {
        // Each of the vehicles to go is drawn from all of them, so that the types lose theirs in proportion.
        var drawn = fleets.SelectMany(duties => Enumerable.Repeat(duties, duties.Count)).ToArray();
        random.Shuffle(drawn);
        foreach (var losses in drawn.Take(vehicles).CountBy(duties => duties))
        {
            var (duties, wanted) = (losses.Key, losses.Key.Count - losses.Value);
            for (var sweep = 0; sweep < SparingSweeps && duties.Count > wanted && !budget.IsSpent; sweep++)
                duties.Rematch(new SweepSettings(SparingPenalty, SparingNoise, 0), duties.Count - wanted, random);
        }
    }

    private void Cool(int sweeps, Budget budget)
    {
        var returns = 0;
        foreach (var heat in Falling(sweeps, budget))
        {
            Sweep(
                new SweepSettings(
                    ColdPenalty * Math.Pow(HotPenalty / ColdPenalty, heat),
                    heat * HotNoise,
                    heat * HotCaution
                )
            );
            if (returns == Returns.Length || 1 - heat < Returns[returns].Part)
                continue;
            foreach (var duties in fleets)
                duties.Split((int)(duties.Shortfall().Batteries / Returns[returns].Batteries));
            returns++;
        }
    }

    private void Close(bool splits, int sweeps, Budget budget)
    {
        const double DutiesMendedByOne = 6;
        foreach (var duties in splits ? fleets : [])
        {
            var (batteries, count) = duties.Shortfall();
            duties.Split((int)Math.Ceiling(Math.Max(batteries, count / DutiesMendedByOne)));
        }

        for (var sweep = 0; sweep < sweeps && IsShort() && !budget.IsSpent; sweep++)
        {
            var doubled = sweep % Doublings;
            Sweep(
                new SweepSettings(ColdPenalty * (1 << doubled), HotNoise, doubled < Doublings / 2 ? ClosingCaution : 0)
            );
        }
    }

    private bool IsShort() => fleets.Any(duties => duties.Shortfall().Duties > 0);

    private void Sweep(SweepSettings settings)
    {
        foreach (var duties in fleets)
        {
            duties.Rematch(settings, 0, random);
            duties.UseChargers(shares);
        }

        shares.Rebalance();
    }
}
