using SimOpt.Planning.Charging;
using SimOpt.Planning.Search;

namespace SimOpt.Planning;

/// <summary>
/// Plans one timetable again and again under other margins, each time from the plans, duties and duals of the times
/// before.
/// </summary>
internal sealed class Replanner
{
    private readonly SearchHistory history = new();
    private CancellationToken cancellation;

    /// <summary>
    /// As <see cref="Planner.Solve(Scenario, PlanOptions)"/>. From call to call, only the scenario's padding and the
    /// options may differ.
    /// </summary>
    /// <param name="scenario">The scenario.</param>
    /// <param name="options">The options, with this round's estimates.</param>
    /// <param name="proves">Whether to spend time on a tight bound.</param>
    public Solution Solve(Scenario scenario, PlanOptions options, bool proves)
    {
        cancellation = options.Cancellation;
        return Planner.Solve(scenario, options, history, proves);
    }

    /// <summary>Tops up the vehicles of the last plan; null if a baseline method made it.</summary>
    public Recharger? Recharger() => history.Last is { } schedule ? new Recharger(schedule, cancellation) : null;
}
