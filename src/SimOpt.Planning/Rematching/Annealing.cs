using SimOpt.Planning.Common;
using SimOpt.Planning.Duties;
using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Rematching;

/// <summary>
/// Runs a timetable with fewer vehicles. Taking them out leaves the others short of energy; sweeps then mend that while
/// their noise falls and the penalty rises, and vehicles come back only where a shortfall remains.
/// </summary>
internal sealed class Annealing
{
    private static readonly RematchingTuning Tuning = RematchingTuning.Default;

    private readonly ChargerShares shares;
    private readonly FleetDuties[] fleets;
    private readonly Random random;

    public Annealing(Schedule start, Random random, int threads)
    {
        this.random = random;
        shares = new ChargerShares(start.Instance.Sites);
        fleets =
        [
            .. from duty in start.Duties
            group duty.Itinerary by duty.Itinerary.Fleet into ofFleet
            select new FleetDuties(new DutyEvaluator(start.Instance, ofFleet.Key, shares), ofFleet, threads),
        ];
    }

    private bool IsShort => fleets.Any(duties => duties.Shortfall().Duties > 0);

    /// <summary>The vehicles' itineraries, a few of which may still lack energy.</summary>
    /// <param name="spared">The vehicles to take out. A fleet that is over its limit loses at least its excess.</param>
    /// <param name="sweeps">The sweeps to cool down in. Closing and polishing take about as many again.</param>
    /// <param name="budget">When to be done; every stage is hurried to fit.</param>
    public List<Itinerary> Run(int spared, int sweeps, Budget budget)
    {
        Spare(spared, budget.Share(Tuning.TimeShares.Sparing));
        Cool(sweeps, budget.Share(Tuning.TimeShares.Cooling));
        for (var round = 0; round < Tuning.ClosingRounds && IsShort && !budget.IsSpent; round++)
        {
            if (round > 0)
                BringVehiclesBack();
            Close(Math.Max(Tuning.Doublings, sweeps / (2 + 2 * round)), budget.Share(Tuning.TimeShares.Closing));
        }

        foreach (var heat in Falling(2 + sweeps / Tuning.SweepsPerPolish, budget.Share(Tuning.TimeShares.Polishing)))
            Sweep(Tuning.Polishing with { Noise = heat * Tuning.Polishing.Noise });
        return [.. fleets.SelectMany(duties => duties.Itineraries())];
    }

    /// <summary>Goes from 1 to 0 in some steps, or in fewer if time runs out.</summary>
    private static IEnumerable<double> Falling(int steps, Budget budget)
    {
        double done = 0;
        for (var step = 0; done < 1 && !budget.Cancellation.IsCancellationRequested; step++)
        {
            done = budget.IsSpent ? 1 : Math.Max(step / (steps - 1.0), budget.ShareUsed);
            yield return 1 - done;
        }
    }

    private void Spare(int vehicles, Budget budget)
    {
        // Each of the vehicles to go is drawn from all of them, so that the types lose theirs in proportion.
        var drawn = fleets.SelectMany(duties => Enumerable.Repeat(duties, duties.Count)).ToArray();
        random.Shuffle(drawn);
        foreach (var duties in fleets)
        {
            var losses = drawn.Take(vehicles).Count(loser => loser == duties);
            var wanted = duties.Count - Math.Max(losses, -duties.Room);
            for (var sweep = 0; sweep < Tuning.MostSparingSweeps && duties.Count > wanted && !budget.IsSpent; sweep++)
                duties.Rematch(Tuning.Sparing, duties.Count - wanted, random);
        }
    }

    private void Cool(int sweeps, Budget budget)
    {
        var hot = Tuning.Hot;
        var returns = new Queue<(double Part, double Batteries)>(Tuning.Returns);
        foreach (var heat in Falling(sweeps, budget))
        {
            var penalty = Tuning.ColdPenalty * Math.Pow(hot.Penalty / Tuning.ColdPenalty, heat);
            Sweep(new SweepSettings(penalty, heat * hot.Noise, heat * hot.Caution));
            if (!returns.TryPeek(out var due) || 1 - heat < due.Part)
                continue;

            returns.Dequeue();
            foreach (var duties in fleets)
                duties.Split((int)(duties.Shortfall().Batteries / due.Batteries));
        }
    }

    private void BringVehiclesBack()
    {
        foreach (var duties in fleets)
        {
            var (batteries, lacking) = duties.Shortfall();
            duties.Split((int)Math.Ceiling(Math.Max(batteries, lacking / Tuning.DutiesMendedByOne)));
        }
    }

    private void Close(int sweeps, Budget budget)
    {
        for (var sweep = 0; sweep < sweeps && IsShort && !budget.IsSpent; sweep++)
        {
            var doubled = sweep % Tuning.Doublings;
            var caution = doubled < Tuning.Doublings / 2 ? Tuning.ClosingCaution : 0;
            Sweep(new SweepSettings(Tuning.ColdPenalty * (1 << doubled), Tuning.Hot.Noise, caution));
        }
    }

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
