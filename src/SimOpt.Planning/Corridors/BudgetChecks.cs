using SimOpt.Planning.Common;

namespace SimOpt.Planning.Corridors;

/// <summary>How the searches of a line end when their budget is spent.</summary>
internal static class BudgetChecks
{
    /// <exception cref="OperationCanceledException">The time is up, or the user has stopped the search.</exception>
    public static void ThrowIfSpent(this Budget budget)
    {
        if (budget.IsSpent)
            throw new OperationCanceledException();
    }

    public static StopReason WhySpent(this Budget budget) =>
        budget.Cancellation.IsCancellationRequested ? StopReason.Cancelled : StopReason.TimeLimit;
}
