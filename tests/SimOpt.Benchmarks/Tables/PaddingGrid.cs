using SimOpt.Planning;
using SimOpt.Simulation;

namespace SimOpt.Benchmarks;

/// <summary>
/// Finds the cheapest uniform padding that meets the targets, on a grid of recovery times and whole percents of
/// reserve. It has the same planner and effort as the feedback loop, no time limit, and the advantage of choosing on
/// the very days that judge it.
/// </summary>
internal sealed class PaddingGrid(Scenario scenario, PlanOptions options, SimulationOptions days)
{
    private const int MostPercent = 60,
        PolishIterations = 6,
        PolishedPoints = 3,
        QuickDays = 1000;

    /// <summary>
    /// Plans are not exactly monotone in their padding, so a row or column ends only after this many dearer points.
    /// </summary>
    private const int Beyond = 2;

    private static readonly double[] RecoveryMinutes = [0, 0.5, 1, 1.5, 2, 3, 4, 5, 6, 8, 10, 15];

    private readonly Replanner planner = new();
    private readonly Dictionary<Padding, Point> points = [];

    /// <summary>The plans made so far.</summary>
    public int Plans { get; private set; }

    /// <summary>Null if no point holds.</summary>
    public Point? Cheapest()
    {
        var (percent, dearer, edges) = (Bisect(), 0, new List<(double Minutes, int Percent)>());
        foreach (var minutes in RecoveryMinutes.TakeWhile(_ => dearer < Beyond))
        {
            var before = Best()?.Solution!.Objective;
            while (percent < MostPercent && At(minutes, percent).IsShortOfEnergy)
                percent++;
            while (percent > 0 && !At(minutes, percent - 1).IsShortOfEnergy)
                percent--;
            edges.Add((minutes, percent));
            dearer = before is not null && !(Best()!.Solution!.Objective < before) ? dearer + 1 : 0;
        }

        // A larger reserve gives other duties, which may happen to be punctual, so each row is scanned for as long as
        // it could win.
        foreach (var (minutes, edge) in edges)
        {
            for (int more = edge, losing = 0; more <= MostPercent && losing < Beyond; more++)
                losing =
                    At(minutes, more).Solution?.Objective <= (Best()?.Solution!.Objective ?? double.PositiveInfinity)
                        ? 0
                        : losing + 1;
        }

        var cheapest = points
            .Values.Where(point => point.Holds)
            .OrderBy(point => point.Solution!.Objective)
            .Take(PolishedPoints)
            .ToList();
        return cheapest
            .Concat(cheapest.Select(point => Polished(point.Padding)))
            .Where(point => point.Holds)
            .MinBy(point => point.Solution!.Objective);
    }

    public Point Polished(Padding padding) => Try(padding, PolishIterations);

    private Point? Best() => points.Values.Where(point => point.Holds).MinBy(point => point.Solution!.Objective);

    private int Bisect()
    {
        var (tooLittle, enough) = (-1, MostPercent);
        while (enough - tooLittle > 1)
        {
            var middle = (tooLittle + enough) / 2;
            (tooLittle, enough) = At(0, middle).IsShortOfEnergy ? (middle, enough) : (tooLittle, middle);
        }

        return enough;
    }

    private Point At(double minutes, int percent)
    {
        var padding = new Padding { RecoveryMinutes = minutes, EnergyReserveShare = percent / 100.0 };
        return points.TryGetValue(padding, out var known) ? known : points[padding] = Try(padding, 0);
    }

    private Point Try(Padding padding, int iterations)
    {
        try
        {
            Plans++;
            var solution = planner.Solve(
                scenario with
                {
                    Padding = padding,
                },
                options with
                {
                    IterationLimit = iterations,
                },
                proves: false
            );
            var seen = Simulator.Simulate(scenario, solution.Plan, days with { Days = QuickDays });
            seen = seen.Targets.Any(target => target.Fails) ? seen : Simulator.Simulate(scenario, solution.Plan, days);
            Console.Error.WriteLine(
                $"{padding}: {solution.Objective:0.00}, {string.Join(", ", seen.Targets.Select(target => target.Achieved))}"
            );
            return new Point(padding, solution, seen);
        }
        catch (NoPlanException)
        {
            return new Point(padding, null, null);
        }
    }

    /// <summary>One padding, with its plan and days; both null if it leaves no plan.</summary>
    internal sealed record Point(Padding Padding, Solution? Solution, SimulationResult? Days)
    {
        public bool Holds => Days?.MeetsTargets == true;

        public bool IsShortOfEnergy =>
            Days?.Targets.Any(target => target is { Metric: Metric.CleanDayShare, Holds: false }) == true;
    }
}
