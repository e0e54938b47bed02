using SimOpt.Planning.Charging;
using SimOpt.Planning.Common;
using SimOpt.Planning.Duties;
using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Search;

/// <summary>The best schedule so far whose plan has passed the checker. Safe to share between threads.</summary>
internal sealed class Incumbent(Timetable timetable)
{
    private static readonly SearchTuning Tuning = SearchTuning.Default;

    private readonly Lock gate = new();

    public event Action? Improved;

    public Schedule? Schedule { get; private set; }

    public Plan? Plan { get; private set; }

    public double Value => Schedule?.Value ?? double.PositiveInfinity;

    /// <summary>A smaller saving is not worth a search.</summary>
    public double Margin
    {
        get
        {
            if (Schedule is not { } best)
                return 0;
            var share = best.Instance.IsSmall ? Tuning.SmallMarginShare : Tuning.MarginShare;
            return Math.Max(Epsilon.Cost, share * Math.Abs(best.Value));
        }
    }

    public double Cutoff => Value - Margin;

    /// <summary>The best schedule's fleet and value, for progress reports.</summary>
    public string? Summary =>
        Schedule is { Duties.Count: var vehicles } best
            ? Invariant($"{vehicles} vehicle{(vehicles == 1 ? "" : "s")}, objective {best.Value:0.00}")
            : null;

    /// <summary>Takes needless breaks out of the best schedule's charges. Call it once the search is over.</summary>
    public void Consolidate(Budget budget)
    {
        var tidier = Consolidator.Run(Schedule!, Tuning.TidyingCost * Margin, budget);
        if (tidier == Schedule || Checked(tidier) is not { } plan)
            return;
        Schedule = tidier;
        Plan = plan;
    }

    /// <summary>Checks a schedule, keeps it if it is the best, and says whether it passed.</summary>
    public bool Offer(Schedule schedule)
    {
        if (Checked(schedule) is not { } plan)
            return false;
        lock (gate)
        {
            if (schedule.Value >= Value)
                return true;
            Schedule = schedule;
            Plan = plan;
        }
        Improved?.Invoke();
        return true;
    }

    private Plan? Checked(Schedule schedule)
    {
        var plan = schedule.ToPlan();
        return PlanChecker.Check(timetable.Index, plan).Count == 0 ? plan : null;
    }
}
