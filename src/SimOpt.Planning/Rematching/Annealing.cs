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
    private readonly DepotPrices depots;
    private readonly DutyPool[] pools;
    private readonly Random random;

    public Annealing(Schedule start, Random random, int threads)
    {
        this.random = random;
        shares = new ChargerShares(start.Instance.Sites);
        var instance = start.Instance;
        depots = new DepotPrices(instance.Timetable);
        var evaluators = Array.ConvertAll(instance.Fleets, fleet => new DutyEvaluator(instance, fleet, shares, depots));
        var duties = start.Duties.Select(duty => duty.Itinerary).ToList();
        pools =
        [
            .. from fleets in DutyPool.Kinds(instance)
            let own = duties.FindAll(duty => fleets.Contains(duty.Fleet))
            where own.Count > 0
            select new DutyPool(instance, fleets, evaluators, own, threads),
        ];
    }

    private bool IsShort => pools.Any(pool => pool.Shortfall().Duties > 0);

    /// <summary>The vehicles' itineraries, a few of which may still lack energy.</summary>
    /// <param name="spared">
    /// The vehicles to take out, or more if their energy is hardly missed. A fleet that is over its limit loses at
    /// least its excess.
    /// </param>
    /// <param name="sweeps">The sweeps to cool down in. Closing and polishing take about as many again.</param>
    /// <param name="budget">When to be done; every stage is hurried to fit.</param>
    public List<Itinerary> Run((int Usual, int Bold) spared, int sweeps, Budget budget)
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
        var all = pools.SelectMany(pool => pool.Duties).ToList();
        var homes = depots.Assign(all);
        return
        [
            .. all.Zip(homes).Where(duty => duty.Second is not null).Select(duty => duty.First.Itinerary(duty.Second!)),
        ];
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

    /// <summary>
    /// Relinks the duties with fewer vehicles: with the bolder number, unless that leaves them far short.
    /// </summary>
    private void Spare((int Usual, int Bold) vehicles, Budget budget)
    {
        // Each of the vehicles to go is drawn from all of them, so that the pools lose theirs in proportion.
        var drawn = pools.SelectMany(pool => Enumerable.Repeat(pool, pool.Count)).ToArray();
        random.Shuffle(drawn);
        foreach (var pool in pools)
        {
            var (count, excess) = (pool.Count, -pool.Room);
            int Without(int spared) => count - Math.Max(drawn.Take(spared).Count(loser => loser == pool), excess);
            pool.Relink(Without(vehicles.Bold), budget);
            if (vehicles.Bold > vehicles.Usual && pool.Shortfall().Batteries > Tuning.BearableShortfall * pool.Count)
                pool.Relink(Without(vehicles.Usual), budget);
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
            foreach (var pool in pools)
                pool.Split((int)(pool.Shortfall().Batteries / due.Batteries));
        }
    }

    private void BringVehiclesBack()
    {
        foreach (var pool in pools)
        {
            var (batteries, lacking) = pool.Shortfall();
            pool.Split((int)Math.Ceiling(Math.Max(batteries, lacking / Tuning.DutiesMendedByOne)));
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
        foreach (var pool in pools)
        {
            pool.Rematch(settings, random);
            pool.ChooseTypes();
            pool.UseChargers(shares);
        }
        shares.Rebalance();
        depots.Rebalance(pools.SelectMany(pool => pool.Duties));
    }
}
