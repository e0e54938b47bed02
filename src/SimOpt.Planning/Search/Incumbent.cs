namespace SimOpt.Planning;

/// <summary>The best schedule so far whose plan has passed the checker. Safe to share between threads.</summary>
internal sealed class Incumbent(Timetable timetable)
{
    private readonly Lock gate = new();

    public event Action? Improved;

    public Schedule? Schedule { get; private set; }

    public Plan? Plan { get; private set; }

    public double Value => Schedule?.Value ?? double.PositiveInfinity;

    /// <summary>Whatever cannot get below this is not worth searching. Small problems are searched to the last cent.</summary>
    public double Cutoff => Schedule is { } best ? best.Value - Math.Max(1e-6, Math.Abs(best.Value) * (best.Instance.IsSmall ? 1e-6 : 9e-5)) : Value;

    /// <summary>Checks a schedule, keeps it if it is the best, and says whether it passed.</summary>
    public bool Offer(Schedule schedule)
    {
        var plan = schedule.ToPlan();
        if (PlanChecker.Check(timetable.Index, plan) is [var first, ..])
        {
            if (Tune.Get("REJ", 0) > 0) Console.WriteLine($"REJECTED {first}"); // TUNE
            return false;
        }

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
