using SimOpt.Planning.Common;
using SimOpt.Planning.Duties;
using SimOpt.Planning.Instances;
using SimOpt.Planning.Master;
using SimOpt.Planning.Pricing;

namespace SimOpt.Planning.Diving;

/// <summary>
/// Turns a fractional answer into whole vehicles: it keeps the most used duty, solves again, and never goes back (Gao
/// 2023).
/// </summary>
/// <param name="instance">The problem.</param>
/// <param name="generation">The column generation that gave the answer.</param>
/// <param name="effort">The work after each vehicle that is kept.</param>
/// <param name="tuning">The settings.</param>
/// <param name="random">The dice.</param>
internal sealed class Diver(
    Instance instance,
    ColumnGeneration generation,
    Effort effort,
    DiveTuning tuning,
    Random random
)
{
    /// <summary>
    /// The itineraries kept and the chargers meant for them. They leave seats empty if the dive is cut off.
    /// </summary>
    public (List<Itinerary> Itineraries, int[] Chargers, bool Complete) Dive(
        Decisions decisions,
        Relaxation root,
        double cutoff,
        Budget whole
    )
    {
        var budget = whole.Share(tuning.TimeShare);
        var afresh = effort with { Rounds = (int)(tuning.RestartRounds * effort.Rounds) };
        (decisions, root) = SiteChoice.Make(decisions, root, tuning, sites => Solve(sites, afresh, budget), budget);
        var mostChargers = Array.ConvertAll(instance.Sites, site =>
            decisions.Chargers?[site.Place].Max ?? site.MaxChargers
        );

        var kept = new List<Itinerary>();
        var chargers = Array.ConvertAll(instance.Sites, site =>
            decisions.Chargers?[site.Place].Min ?? site.MinChargers
        );
        var stepStarted = budget.Elapsed;
        var relaxation = root;
        while (
            !relaxation.Master.IsComplete && !budget.IsSpent && relaxation.Solution is { Columns.Count: > 0 } solution
        )
        {
            if (relaxation.Converged && solution.Value >= cutoff)
                break;
            var stride = Stride(solution, budget.Elapsed - stepStarted, budget);
            stepStarted = budget.Elapsed;

            // Vehicles and chargers must be paid for whole. They are rounded up first, so that the rest is planned to
            // make use of them.
            var isRoot = relaxation == root;
            var taken = decisions.Taken?.Vehicles ?? 0;
            var vehicles = isRoot ? Math.Ceiling(taken + solution.Vehicles - tuning.Nearly) : 0;
            var hasMoreChargers = RoundChargers(relaxation.Master, solution, chargers);
            var startsOver = isRoot && (hasMoreChargers || vehicles > decisions.Vehicles.Min);
            decisions = decisions with
            {
                Vehicles = (Math.Max(decisions.Vehicles.Min, vehicles), decisions.Vehicles.Max),
                Chargers = [.. chargers.Zip(mostChargers)],
                ChargerSurcharge = Decisions.DiveSurcharge,
            };

            if (!startsOver)
            {
                var before = kept.Count;
                decisions = Keep(solution, stride, decisions, kept);
                if (kept.Count == before)
                    break;
            }

            // Rounds get cheaper as trips drop out, and mistakes harder to mend, so there are more of them.
            var shrinkage = (double)root.Master.SeatsLeft / relaxation.Master.SeatsLeft;
            var more = startsOver ? tuning.RestartRounds : Math.Min(tuning.MostMoreRounds, shrinkage);
            relaxation = Solve(decisions, effort with { Rounds = (int)(more * effort.Rounds) }, budget);
        }

        var limits = Array.ConvertAll(instance.Sites, site => site.ChargersPaidWith(chargers[site.Place]));
        return (kept, limits, relaxation.Master.IsComplete);
    }

    /// <summary>Solves what some decisions leave open, exactly if that is little.</summary>
    public Relaxation Solve(Decisions decisions, Effort work, Budget budget)
    {
        var rest = new MasterProblem(instance, decisions, relaxed: false);
        if (rest.IsComplete)
            return new Relaxation(rest, null, rest.FixedCost, Converged: true);
        if (rest.SeatsLeft <= tuning.ExactSeats)
            work = work with
            {
                ExactRounds = tuning.ExactRounds,
                ExactTolerance = tuning.ExactTolerance * work.Tolerance,
            };
        return generation.Solve(decisions, work, double.PositiveInfinity, budget);
    }

    /// <summary>
    /// How many vehicles each step must keep to be done in time. Steps get quicker as trips drop out, so those left
    /// take about half as long as the last.
    /// </summary>
    private static int Stride(MasterSolution solution, TimeSpan lastStep, Budget budget) =>
        budget.Left is { } left ? Math.Max(1, (int)Math.Ceiling(lastStep / 2 * solution.Vehicles / left)) : 1;

    /// <summary>Raises the chargers to what an answer uses, and says whether any site got more.</summary>
    private bool RoundChargers(MasterProblem master, MasterSolution solution, int[] chargers)
    {
        var grows = false;
        foreach (
            var site in instance.Sites.Where(site => site.PaysForChargers && master.ChargerVariables[site.Place] >= 0)
        )
        {
            var used = solution.SideVariables[master.ChargerVariables[site.Place]];
            var wanted = (int)Math.Ceiling(used - tuning.WorthACharger);
            grows |= wanted > chargers[site.Place];
            chargers[site.Place] = Math.Max(chargers[site.Place], wanted);
        }
        return grows;
    }

    /// <summary>
    /// Keeps every duty that is used whole, and at least the most used ones. Columns that differ only in charging count
    /// as one duty.
    /// </summary>
    private Decisions Keep(MasterSolution solution, int stride, Decisions decisions, List<Itinerary> kept)
    {
        var duties = solution
            .Columns.GroupBy(use => use.Column.SeatKey)
            .Select(duty => (Uses: duty.ToList(), Share: duty.Sum(use => use.Share)))
            .OrderByDescending(duty => Math.Min(1, duty.Share) * (1 + tuning.Noise * random.NextDouble()));
        var wanted = kept.Count + stride;
        var master = new MasterProblem(instance, decisions, relaxed: false);
        var isTrusted = solution.Missed < tuning.Trusted * master.SeatsLeft;
        foreach (var (uses, share) in duties)
        {
            var best = uses.MaxBy(use => use.Share).Column.Itinerary;
            var alike = uses.FindAll(use =>
                use.Column.Itinerary.Depot == best.Depot && use.Column.Itinerary.Fleet == best.Fleet
            );
            var total = alike.Sum(use => use.Share);
            var copies = Math.Max(isTrusted ? (int)(share + tuning.Nearly) : 0, kept.Count < wanted ? 1 : 0);
            for (var copy = 0; copy < copies; copy++)
            {
                if (master.IsComplete || !master.Admits(alike[0].Column) || !master.HasRoomFor(best))
                    break;
                kept.Add(best);
                decisions = decisions.Taking(instance, alike.Select(use => (use.Column, use.Share / total)));
                master = new MasterProblem(instance, decisions, relaxed: false);
            }
        }
        return decisions;
    }
}
