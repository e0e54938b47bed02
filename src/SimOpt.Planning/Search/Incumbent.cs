using SimOpt.Planning.Charging;
using SimOpt.Planning.Common;
using SimOpt.Planning.Duties;
using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Search;

/// <summary>The best schedule so far whose plan has passed the checker. Safe to share between threads.</summary>
internal sealed class Incumbent(Timetable timetable)
{
    private readonly Lock gate = new();

    public event Action? Improved;

    public Schedule? Schedule { get; private set; }

    public Plan? Plan { get; private set; }

    public double Value => Schedule?.Value ?? double.PositiveInfinity;

    /// <summary>
    /// A smaller saving is not worth a search: just under 0.01%, and next to nothing for a small problem.
    /// </summary>
    public double Margin =>
        Schedule is { } best ? Math.Max(1e-6, Math.Abs(best.Value) * (best.Instance.IsSmall ? 1e-6 : 9e-5)) : 0;

    public double Cutoff => Value - Margin;

    /// <summary>The best schedule's fleet and value, for progress reports.</summary>
    public string? Summary =>
        Schedule is { Duties.Count: var vehicles } best
            ? Invariant($"{vehicles} vehicle{(vehicles == 1 ? "" : "s")}, objective {best.Value:0.00}")
            : null;

    /// <summary>Takes needless breaks out of the best schedule's charges. Call it once the search is over.</summary>
    public void Consolidate(Budget budget)
    {
        var tidier = Consolidator.Run(Schedule!, Margin / 10, budget);
        if (tidier != Schedule && tidier.ToPlan() is var plan && PlanChecker.Check(timetable.Index, plan).Count == 0)
            (Schedule, Plan) = (tidier, plan);
    }

    /// <summary>Checks a schedule, keeps it if it is the best, and says whether it passed.</summary>
    public bool Offer(Schedule schedule)
    {
        var plan = schedule.ToPlan();
        if (PlanChecker.Check(timetable.Index, plan) is [_, ..])
            return false;

        lock (gate)
        {
            if (schedule.Value >= Value - 1e-9)
                return true;
            (Schedule, Plan) = (schedule, plan);
        }

        Improved?.Invoke();
        return true;
    }
}
