using System.Diagnostics;
using SimOpt.Simulation;
using static SimOpt.Simulation.Intervals;

namespace SimOpt;

/// <summary>
/// Judges plans on three kinds of day. All plans meet the same trial days, which steer the search. The cheapest of many
/// that pass there has probably been lucky, so a plan holds only if days of its own confirm it. The reported days are a
/// third kind, and decide nothing.
/// </summary>
internal sealed class PlanEvaluator(Scenario scenario, RunOptions options, RunClock clock, CancellationToken stop)
{
    private const int MostDays = 10_000,
        UsualDays = 1000,
        FewestDays = 256,
        FreshPerTrialDay = 5;

    /// <summary>
    /// The part of a time limit that one confirmation may take. The reported days, with their cars and traces, take
    /// more.
    /// </summary>
    private const double ConfirmationShare = 0.05;

    /// <summary>
    /// The vehicle-trips that one confirmation may simulate for each second of the default time limit.
    /// </summary>
    private const double RunsPerSecond = 70_000;

    /// <summary>Without a target for clean days, cancelled trips may take this part of the lateness allowed.</summary>
    private const double CancelledShare = 0.2;

    private TimeSpan? quickestDay;
    private int confirmations;

    /// <summary>
    /// The days to report: the caller's, or as many as the timetable's size and the time limit allow.
    /// </summary>
    public int ReportedDays => options.Days ?? Affordable;

    /// <summary>Whether the time for trials is over.</summary>
    public bool IsStopped => stop.IsCancellationRequested;

    private int Affordable =>
        Math.Min(
            BySize,
            clock.HardLimit * ConfirmationShare / quickestDay is { } days and < MostDays
                ? Math.Max(FewestDays, (int)days / 100 * 100)
                : MostDays
        );

    private int BySize =>
        field > 0
            ? field
            : field =
                UsualDays
                * (int)
                    Math.Clamp(
                        RunsPerSecond
                            * clock.Usual.TotalSeconds
                            / UsualDays
                            / scenario.Trips.Sum(trip =>
                                scenario.VehicleTypes.Min(type => type.UnitsFor(trip.Passengers))
                            ),
                        1,
                        MostDays / UsualDays
                    );

    private int TrialDays => Math.Max(FewestDays, BySize / FreshPerTrialDay);

    private int ConfirmationDays => Math.Max(Affordable, FewestToConfirm);

    /// <summary>
    /// A plan should clear its targets by enough for the reported days to show it, but not be bought dear because they
    /// are few.
    /// </summary>
    private int DaysToClear => Math.Max(Math.Max(ReportedDays, UsualDays), FewestToConfirm);

    /// <summary>
    /// A target near 1 needs more days than usual: several times those that could just confirm it if none failed.
    /// </summary>
    private int FewestToConfirm =>
        (int)Math.Min(10L * MostDays, 8L * ConfirmationTest.FewestDays(scenario.Reliability.CleanDayShare ?? 0));

    /// <summary>The complement of a seed is another seed, and one that the command line cannot ask for.</summary>
    public static int TrialSeed(int seed) => ~seed;

    public Observations Try(Plan plan)
    {
        // A slow machine under a tight limit gets fewer days rather than no further round.
        using var brief = CancellationTokenSource.CreateLinkedTokenSource(stop);
        brief.CancelAfter(clock.HardLimit * ConfirmationShare ?? Timeout.InfiniteTimeSpan);
        var started = Stopwatch.GetTimestamp();
        var seen = Simulator.Observe(
            scenario,
            plan,
            Days(TrialDays, TrialSeed(options.Seed)) with
            {
                Cancellation = brief.Token,
            }
        );
        var perDay = Stopwatch.GetElapsedTime(started) / seen.Result.Days + TimeSpan.FromTicks(1);
        quickestDay = quickestDay < perDay ? quickestDay : perDay;
        return seen;
    }

    /// <summary>Whether the trial days leave a plan a fair chance of being confirmed.</summary>
    public bool MayHold(SimulationResult trial) =>
        trial.Targets.All(target =>
            target.Holds && target.IsCertain
            || 1 - (target.Achieved.Mean + target.Achieved.High) / 2 <= Allowed(target, trial.Days)
        );

    public Candidate Confirm(Candidate candidate)
    {
        // Far from the trial seed, the caller's, and those of a run with the next seed.
        var seed = TrialSeed(options.Seed) ^ (++confirmations << 20);
        var days = Simulator.Simulate(scenario, candidate.Plan, Days(ConfirmationDays, seed));
        var holds = days.Targets.All(target =>
            target.Holds
            && (target.IsCertain || ConfirmationTest.Clears(target.Achieved, days.Days, target.Target, DaysToClear))
        );
        return candidate with { Confirmation = days, Holds = holds };
    }

    /// <summary>A rival plan on the first of the reported days.</summary>
    public SimulationResult Report(Plan plan, SimulationOptions reported) =>
        Simulator.Simulate(scenario, plan, Days(Math.Min(reported.Days, TrialDays), reported.Seed));

    /// <summary>
    /// The late departures over those that could be confirmed: below 1 passes. Null without that target.
    /// </summary>
    public double? Lateness(SimulationResult days) => Excess(days, Metric.OnTimeShare);

    /// <summary>The same for days that are not clean, or else for cancelled trips.</summary>
    public double Failures(SimulationResult days) =>
        Excess(days, Metric.CleanDayShare)
        ?? days.Metrics[Metric.CancelledTrips].Mean
            / scenario.Trips.Count
            / (CancelledShare * Math.Max(1e-6, 1 - scenario.Reliability.OnTimeShare ?? 1));

    /// <summary>
    /// 1 for days that meet both targets, and otherwise the product of the factors by which they miss them.
    /// </summary>
    public double Miss(SimulationResult days) => Math.Max(1, Lateness(days) ?? 1) * Math.Max(1, Failures(days));

    /// <summary>The share of days that may fail in a plan that is to be confirmed.</summary>
    public double AllowedFailures =>
        scenario.Reliability.CleanDayShare is { } target ? Allowed(target, daySd: null) : 1;

    private double? Excess(SimulationResult days, string metric) =>
        days.Targets.FirstOrDefault(target => target.Metric == metric) is { } target
            ? (1 - target.Achieved.Mean) / Allowed(target, days.Days)
            : null;

    private double Allowed(TargetResult target, int days) =>
        Allowed(
            target.Target,
            target.Metric == Metric.CleanDayShare
                ? null
                : (target.Achieved.Mean - target.Achieved.Low) / Z * Math.Sqrt(days)
        );

    /// <summary>
    /// The largest share of misses that <see cref="ConfirmationTest.Clears"/> would pass, given a day's standard
    /// deviation.
    /// </summary>
    private double Allowed(double target, double? daySd)
    {
        var (ofFresh, ofOwn) = (Z / Math.Sqrt(DaysToClear), Z / Math.Sqrt(ConfirmationDays));
        var (miss, errors) = (1 - target, ofFresh + double.Hypot(ofFresh, ofOwn));

        // A share of days m has a deviation of about √m, which makes m + errors · √m = miss a quadratic.
        var allowed = daySd is { } sd
            ? Math.Max(miss / 2, miss - errors * sd)
            : Math.Pow(Math.Sqrt(errors * errors / 4 + miss) - errors / 2, 2);
        return Math.Max(allowed, 0.2 / ConfirmationDays / (daySd is null ? 1 : scenario.Trips.Count));
    }

    private SimulationOptions Days(int days, int seed) =>
        new()
        {
            Days = days,
            Seed = seed,
            Threads = options.Threads,
            Traces = false,
            Cars = false,
            Cancellation = stop,
        };
}
