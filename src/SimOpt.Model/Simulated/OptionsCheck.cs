namespace SimOpt;

/// <summary>Refuses options that cannot be simulated.</summary>
internal static class OptionsCheck
{
    public static void Require(SimulationOptions options, IReadOnlyList<string> metrics)
    {
        Require(options.Days >= 1, Invariant($"The number of days is {options.Days}."), "Give 1 or more.");
        Require(
            options.Threads is null or >= 1,
            Invariant($"The number of threads is {options.Threads}."),
            "Give 1 or more."
        );
        Require(
            options.ConsecutiveDays >= 1,
            Invariant($"The number of consecutive days is {options.ConsecutiveDays}."),
            "Give 1 or more."
        );
        if (options.Until is not { } until)
            return;
        Require(
            metrics.Contains(until.Metric),
            $"There is no metric '{until.Metric}' to wait for.",
            $"Use one of {string.Join(", ", metrics)}."
        );
        Require(
            until.Width > 0,
            Invariant($"The width wanted for {until.Metric} is {until.Width}."),
            "Give a number above 0."
        );
    }

    public static void Require(bool condition, string cause, string remedy)
    {
        if (!condition)
            throw new InputException(null, null, cause, remedy);
    }
}
