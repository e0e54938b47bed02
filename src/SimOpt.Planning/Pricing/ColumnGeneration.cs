using SimOpt.Planning.Common;
using SimOpt.Planning.Instances;
using SimOpt.Planning.Master;
using SimOpt.Planning.Networks;

namespace SimOpt.Planning.Pricing;

/// <summary>
/// Solves master problems over all of a network's duties. Each solve starts from the columns and duals of the one
/// before.
/// </summary>
internal sealed class ColumnGeneration(Instance instance, NetworkShape shape, WarmStart start)
{
    private PricingRound? pricing;

    public WarmStart State { get; set; } = start;

    public int Threads { get; set; } = 1;

    /// <summary>
    /// Solves roughly, then exactly if asked. Stops early once the bound reaches <paramref name="cutoff"/>.
    /// </summary>
    public Relaxation Solve(Decisions decisions, Effort effort, double cutoff, Budget budget)
    {
        var master = new MasterProblem(instance, decisions, shape.Relaxed);
        pricing = PricingFor(master);
        var run = new GenerationRun(master, pricing, effort, cutoff, budget, Threads);
        State = RoughPhase.Solve(run, State);
        if (effort.ExactRounds > 0 && !run.IsOver)
            State = ExactPhase.Solve(run, State);
        return new Relaxation(master, run.Solution, run.Bound, run.Converged);
    }

    /// <summary>
    /// The last solve's networks if they hold all of a problem's duties and not too many more, else new ones.
    /// </summary>
    private PricingRound PricingFor(MasterProblem master)
    {
        var seats = master.OpenSeats().ToList();
        var successions = master.Branches.Select(branch => branch.Feature).OfType<Succession>();
        var tracked = successions.Select(succession => succession.From).ToHashSet();
        if (pricing is not null)
        {
            var holdsAll = pricing.Shape.Tracked.SetEquals(tracked) && seats.TrueForAll(pricing.Seats.Contains);
            var isMostlyOpen = seats.Count >= ColumnGenerationSettings.Default.RebuildShare * pricing.Seats.Count;
            if (holdsAll && isMostlyOpen)
                return pricing;
        }

        return new PricingRound(instance, seats, shape with { Tracked = tracked }, pricing);
    }
}
