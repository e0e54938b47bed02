using SimOpt.Simulation;

namespace SimOpt;

/// <summary>Finds how far each stress can go before a plan's targets fail. Every level meets the same days.</summary>
internal sealed class StressSearch(Scenario scenario, Plan plan, SimulationOptions options)
{
    private const int Bisections = 6;

    /// <summary>The days without any stress, by the length of their runs and whether cars come.</summary>
    private readonly Dictionary<(int, bool), StressPoint> unstressed = [];

    /// <exception cref="OperationCanceledException">The options' cancellation came first.</exception>
    public StressTest Run(Stress stress)
    {
        // An outage by night shows only on the next day. Cars never delay a bus, so only their own test needs them.
        var how = options with
        {
            ConsecutiveDays = stress.IsOutage ? Math.Max(2, options.ConsecutiveDays) : options.ConsecutiveDays,
            Cars = stress.Kind == StressKind.CarSurge,
        };
        var asked = Simulate(how with { Stress = stress });
        stress = asked.Stress ?? stress;
        if (!unstressed.TryGetValue((how.ConsecutiveDays, how.Cars), out var baseline))
            baseline = unstressed[(how.ConsecutiveDays, how.Cars)] = Point(0, Simulate(how with { Stress = null }));
        var points = new SortedList<double, StressPoint>
        {
            [0] = baseline,
            [stress.Level] = Point(stress.Level, asked),
        };
        void Try(double level)
        {
            if (!points.ContainsKey(level))
                points[level] = Point(level, Simulate(how with { Stress = stress with { Level = level } }));
        }

        var furthest = Math.Max(stress.Level, Furthest(stress.Kind));
        Try(stress.Level / 2);
        Try(Math.Min(2 * stress.Level, furthest));
        if (points.Values.All(point => point.Holds))
            Try(furthest);
        for (var i = 0; i < Bisections; i++)
        {
            var held = points.Values.TakeWhile(point => point.Holds).Count();
            if (held == 0 || held == points.Count)
                break;
            Try(Math.Round((points.Keys[held - 1] + points.Keys[held]) / 2, 4));
        }

        return new StressTest { Stress = stress, Points = [.. points.Values] };
    }

    private static double Furthest(StressKind kind) =>
        kind switch
        {
            StressKind.ColdSnap => 40,
            StressKind.Congestion => 1,
            StressKind.DemandSurge => 2,
            StressKind.CarSurge => 4,
            StressKind.AgedBatteries => 0.8,
            _ => 24,
        };

    private static StressPoint Point(double level, SimulationResult days) =>
        new(level, days.MeetsTargets, days.Metrics);

    private SimulationResult Simulate(SimulationOptions how)
    {
        how.Cancellation.ThrowIfCancellationRequested();
        var days = Simulator.Simulate(scenario, plan, how);
        how.Cancellation.ThrowIfCancellationRequested();
        return days;
    }
}
