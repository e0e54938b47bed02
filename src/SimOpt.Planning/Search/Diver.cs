using SimOpt.Planning.Common;
using SimOpt.Planning.Duties;
using SimOpt.Planning.Instances;
using SimOpt.Planning.Master;
using SimOpt.Planning.Pricing;

namespace SimOpt.Planning.Search;

/// <summary>
/// Turns a fractional answer into whole vehicles: it keeps the most used day, solves again, and never goes back (Gao
/// 2023).
/// </summary>
internal sealed class Diver(Instance instance, ColumnGeneration generation, Random random)
{
    /// <summary>A share this near to a whole number counts as that number.</summary>
    private const double Nearly = 0.1;

    /// <summary>A station gets another charger once the fractional answer uses this much of it.</summary>
    private const double WorthACharger = 0.15;

    /// <summary>
    /// Days that are used whole are all kept at once only if the answer misses less than this share of the seats.
    /// </summary>
    private const double Trusted = 0.15;

    private const int ExactRounds = 30;

    /// <summary>The most by which the rounds after each step multiply as the problem shrinks.</summary>
    private const double MostMoreRounds = 5;

    /// <summary>The work after each vehicle that is kept.</summary>
    public required Effort Effort { get; init; }

    /// <summary>How much chance is added to the choice of the most used day, as a share of its use.</summary>
    public double Noise { get; init; }

    /// <summary>The exact master takes over once no more than this many roles lack vehicles.</summary>
    public int ExactSeats { get; init; } = 50;

    /// <summary>
    /// The itineraries kept and the chargers meant for them. They leave seats empty if the dive is cut off.
    /// </summary>
    public (List<Itinerary> Itineraries, int[] Chargers, bool Complete) Dive(
        Decisions decisions,
        Relaxation root,
        double cutoff,
        Budget budget
    )
    {
        var kept = new List<Itinerary>();
        var chargers = Array.ConvertAll(instance.Sites, station =>
            decisions.Chargers?[station.Place].Min ?? station.MinChargers
        );
        var stepStarted = budget.Elapsed;
        for (var relaxation = root; !relaxation.Master.IsComplete; )
        {
            if (
                relaxation.Solution is not { Columns.Count: > 0 } solution
                || (relaxation.Converged && solution.Value >= cutoff)
                || budget.IsSpent
            )
                return (kept, Limits(chargers), false);

            // Steps get quicker as trips drop out, so those left take about half as long as the last. If that is too
            // long, more are kept at once.
            var stride = budget.Left is { } left
                ? Math.Max(1, (int)Math.Ceiling((budget.Elapsed - stepStarted) * solution.Vehicles / 2 / left))
                : 1;
            stepStarted = budget.Elapsed;

            // Vehicles and chargers must be paid for whole. They are rounded up first, so that the rest is planned to
            // make use of them.
            var vehicles =
                relaxation == root ? Math.Ceiling((decisions.Taken?.Vehicles ?? 0) + solution.Vehicles - Nearly) : 0;
            var startsOver =
                (RoundChargers(relaxation.Master, solution, chargers) | vehicles > decisions.Vehicles.Min)
                && relaxation == root;
            decisions = decisions with
            {
                Vehicles = (Math.Max(decisions.Vehicles.Min, vehicles), decisions.Vehicles.Max),
                Chargers = [.. instance.Sites.Select(station => (chargers[station.Place], station.MaxChargers))],
                ChargerSurcharge = Decisions.DiveSurcharge,
            };
            var before = kept.Count;
            decisions = startsOver ? decisions : Keep(solution, stride, decisions, kept);
            if (!startsOver && kept.Count == before)
                return (kept, Limits(chargers), false);

            // Rounds get cheaper as trips drop out, and mistakes harder to mend, so there are more of them.
            var more = startsOver
                ? 3
                : Math.Min(MostMoreRounds, (double)root.Master.SeatsLeft / relaxation.Master.SeatsLeft);
            relaxation = Solve(decisions, Effort with { Rounds = (int)(more * Effort.Rounds) }, budget);
        }

        return (kept, Limits(chargers), true);
    }

    /// <summary>Solves what some decisions leave open, exactly if that is little.</summary>
    public Relaxation Solve(Decisions decisions, Effort effort, Budget budget)
    {
        var rest = new MasterProblem(instance, decisions, relaxed: false);
        if (rest.IsComplete)
            return new Relaxation(rest, null, rest.FixedCost, Converged: true);
        var exact = effort with { ExactRounds = ExactRounds, ExactTolerance = effort.Tolerance / 10 };
        return generation.Solve(
            decisions,
            rest.SeatsLeft <= ExactSeats ? exact : effort,
            double.PositiveInfinity,
            budget
        );
    }

    private int[] Limits(int[] chargers) =>
        Array.ConvertAll(instance.Sites, station =>
            station.PerCharger > 0 ? chargers[station.Place] : station.MaxChargers
        );

    private bool RoundChargers(MasterProblem master, MasterSolution solution, int[] chargers)
    {
        var grows = false;
        foreach (
            var station in instance.Sites.Where(station =>
                station.PerCharger > 0 && master.ChargerVariables[station.Place] >= 0
            )
        )
        {
            var wanted = (int)
                Math.Ceiling(solution.SideVariables[master.ChargerVariables[station.Place]] - WorthACharger);
            grows |= wanted > chargers[station.Place];
            chargers[station.Place] = Math.Max(chargers[station.Place], wanted);
        }

        return grows;
    }

    /// <summary>
    /// Keeps every day that is used whole, and at least the most used ones. Columns that differ only in charging count
    /// as one day.
    /// </summary>
    private Decisions Keep(MasterSolution solution, int stride, Decisions decisions, List<Itinerary> kept)
    {
        var days = solution
            .Columns.GroupBy(use => use.Column.SeatKey)
            .Select(day => (Uses: day.ToList(), Share: day.Sum(use => use.Share)))
            .OrderByDescending(day => Math.Min(1, day.Share) * (1 + Noise * random.NextDouble()));
        var before = kept.Count;
        var master = new MasterProblem(instance, decisions, relaxed: false);
        var seats = master.SeatsLeft;
        foreach (var (uses, share) in days)
        {
            var best = uses.MaxBy(use => use.Share).Column.Itinerary;
            var alike = uses.FindAll(use =>
                use.Column.Itinerary.Depot == best.Depot && use.Column.Itinerary.Fleet == best.Fleet
            );
            var copies = Math.Max(
                solution.Missed < Trusted * seats ? (int)(share + Nearly) : 0,
                kept.Count - before < stride ? 1 : 0
            );
            for (
                var copy = 0;
                copy < copies && master.Admits(alike[0].Column) && master.HasRoomFor(best.Fleet) && !master.IsComplete;
                copy++
            )
            {
                kept.Add(best);
                decisions = decisions.Taking(
                    instance,
                    alike.Select(use => (use.Column, use.Share / alike.Sum(other => other.Share)))
                );
                master = new MasterProblem(instance, decisions, relaxed: false);
            }
        }

        return decisions;
    }
}
