namespace SimOpt;

/// <summary>Refuses options with which no search can start.</summary>
internal static class PlanOptionsValidator
{
    /// <summary>A timer runs for under 50 days.</summary>
    private const double MostSeconds = 4e6;

    /// <exception cref="InputException">Every fault found.</exception>
    public static void Require(Scenario scenario, PlanOptions options)
    {
        List<ScenarioFault> faults = options.Estimates is { } estimates ? EstimatesValidator.Faults(estimates) : [];
        var part = new Part(faults);
        part.Member("The method", options.Method);
        part.Within(
            "The time limit in seconds",
            options.TimeLimit?.TotalSeconds,
            0,
            MostSeconds,
            Invariant($"Give 0 to {MostSeconds:N0}, or leave it out.")
        );
        part.Amount("The iteration limit", options.IterationLimit);
        part.Positive("The number of threads", options.Threads);
        if (options.Estimates is not null && scenario.Corridor is not null)
            part.Fault(
                "estimates",
                "Estimates are for a timetable, and this scenario is a corridor.",
                "Give the line padding instead."
            );
        ProblemList.ThrowIfAny(faults);
    }
}
