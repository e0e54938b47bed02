using static SimOpt.Benchmarks.Markdown;

namespace SimOpt.Benchmarks;

/// <summary>
/// Whole commands of several builds of the tool, one after the other on the same work. Each plan of <c>run</c> is then
/// simulated on days of another seed.
/// </summary>
/// <param name="settings">The flags. A time limit replaces those of the <c>plan</c> rows.</param>
/// <param name="tools">The builds, numbered in this order.</param>
internal sealed class VersionTable(Settings settings, IReadOnlyList<Tool> tools)
{
    private const int UnseenDays = 10_000;
    private const int OtherSeed = 1000;
    private const int TimedDays = 2000;
    private const int CityTimes = 10;

    private const string Targets = "reliability={on_time_share: 0.95, late_after_minutes: 3, clean_day_share: 0.95}";

    /// <summary>Prints the table.</summary>
    /// <param name="bundled">The folder of the bundled scenarios.</param>
    /// <param name="networks">Scenarios to plan, to run with targets of 95%, and to simulate.</param>
    /// <param name="planned">Scenarios only to plan.</param>
    public void Print(string bundled, IReadOnlyList<string> networks, IReadOnlyList<string> planned)
    {
        using var city = new TemporaryFolder();
        CityGenerator.Write(city.Path, CityTimes, settings.Seed);
        var anting = Path.Combine(bundled, "anting-network");

        Header("work", "tool", "objective", "vehicles", "gap", "holds", "trips a second", "seconds", "peak MB");
        Plan("anting-network", anting, seconds: 30);
        Plan("anting-network", anting, seconds: 120);
        foreach (var scenario in networks.Concat(planned))
            Plan(NameOf(scenario), scenario, seconds: 60);
        Plan("city", city.Path, seconds: 120);

        foreach (var name in new[] { "shared-chargers", "modular-route", "anting-network" })
            Run(Path.Combine(bundled, name), []);
        foreach (var scenario in networks)
            Run(scenario, ["--set", Targets]);
        foreach (var scenario in networks.Where(scenario => settings.Includes($"simulate {NameOf(scenario)}")))
            Simulate(scenario);
    }

    private static string NameOf(string scenario) => Path.GetFileName(Path.TrimEndingDirectorySeparator(scenario));

    private void Plan(string name, string scenario, double seconds)
    {
        var limited = settings with { Seconds = settings.Seconds ?? seconds };
        Rows($"plan {name}, {limited.Seconds} s", (tool, folder) => tool.Measure(["plan", scenario], limited, folder));
    }

    private void Run(string scenario, string[] changes)
    {
        var unlimited = settings with { Seconds = null };
        Measurement RunAndJudge(Tool tool, string folder)
        {
            var run = tool.Measure(["run", scenario, .. changes], unlimited, folder);
            if (run.Objective is null)
                return run;

            using var unseen = new TemporaryFolder();
            string[] simulate = ["simulate", scenario, .. changes, "--plan", folder, "--days", $"{UnseenDays}"];
            var judged = tool.Measure(simulate, unlimited with { Seed = settings.Seed + OtherSeed }, unseen.Path);
            return run with { HoldsTargets = judged.HoldsTargets };
        }

        Rows($"run {NameOf(scenario)}", RunAndJudge);
    }

    /// <summary>
    /// All tools simulate one plan. The speed comes from the difference to twice as many days, so that it leaves out
    /// starting and the report.
    /// </summary>
    private void Simulate(string scenario)
    {
        using var plan = new TemporaryFolder();
        var unlimited = settings with { Seconds = null };
        tools[0].Measure(["plan", scenario, "--iteration-limit", "0"], unlimited, plan.Path);
        var trips = Study.Load(scenario).Trips.Count;
        Measurement Speed(Tool tool, string folder)
        {
            Measurement Days(int days) =>
                tool.Measure(["simulate", scenario, "--plan", plan.Path, "--days", $"{days}"], unlimited, folder);
            var (fewer, more) = (Days(TimedDays), Days(2 * TimedDays));
            return more with { TripsPerSecond = trips * TimedDays / (more.Seconds - fewer.Seconds) };
        }

        Rows($"simulate {NameOf(scenario)}, {2 * TimedDays} days", Speed);
    }

    private void Rows(string work, Func<Tool, string, Measurement> measure)
    {
        if (!settings.Includes(work))
            return;
        foreach (var (number, tool) in tools.Index())
        {
            using var folder = new TemporaryFolder();
            var found = measure(tool, folder.Path);
            Row(
                number == 0 ? work : "",
                Number(number + 1),
                Number(found.Objective, 2),
                Number(found.Vehicles),
                Percent(found.Gap),
                YesOrNo(found.HoldsTargets),
                Number(found.TripsPerSecond),
                Number(found.Seconds, 1),
                Number(found.PeakMegabytes)
            );
        }
    }
}
