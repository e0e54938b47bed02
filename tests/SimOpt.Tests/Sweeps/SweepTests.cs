using SimOpt.Tests.Cli;
using SimOpt.Tests.Files;

namespace SimOpt.Tests.Sweeps;

public sealed class SweepTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly Sweep sweep;

    public SweepTests()
    {
        Study.SaveExample("corridor", scratch["line"]);
        sweep = new Sweep
        {
            Scenario = scratch["line"],
            Command = SweepJob.Simulate,
            Set = ["corridor.grid_km=1", "corridor.service.to=7:00"],
            Vary = [SweepAxis.Parse("corridor.battery_kwh=-1,1,10,30"), SweepAxis.Parse("corridor.charger_kw=150,250")],
        };
    }

    [Fact]
    public void A_point_with_no_plan_is_a_row_with_its_cause()
    {
        var result = Study.Sweep(sweep, Options(null));

        Assert.True(result.Succeeded);
        Assert.Equal(
            [PointStatus.Invalid, PointStatus.Infeasible, PointStatus.MissedTarget, PointStatus.MissedTarget],
            result.Points.Where(point => point.Values[1] == "150").Select(point => point.Status)
        );
        Assert.Contains("\n3,1,150,infeasible,\"A battery of 1 kWh cannot run the line", result.ToCsv());
        Assert.Contains("No figure at this value", result.ToHtml());
    }

    [Fact]
    public void A_point_equals_the_command_alone_and_all_points_meet_the_same_days()
    {
        var points = Study.Sweep(sweep, Options(null)).Points;
        var alone = Study.Simulate(
            Study.Plan(Study.Load(sweep.Scenario, sweep.Settings(points[4].Values))),
            new() { Days = 8 }
        );

        Assert.Equal(alone.Objective, points[4].Figures["objective"]);
        Assert.Equal(alone.Simulation!.Metrics[Metric.EnergyKwh].Low, points[4].Figures["simulated_energy_kwh_low"]);
        Assert.Equal(points[6].Figures["simulated_energy_kwh"], points[7].Figures["simulated_energy_kwh"]);
    }

    [Fact]
    public void A_given_plan_is_simulated_at_every_point_even_where_it_breaks_a_rule()
    {
        Study.Plan(scratch.Read()).Save(scratch["plan"]);
        var given = new Sweep
        {
            Scenario = scratch.Folder,
            Command = SweepJob.Simulate,
            Plan = scratch["plan"],
            Vary = [SweepAxis.Parse("vehicle_types.bus.energy.kwh=1,2")],
        };

        var points = Study.Sweep(given, Options(null)).Points;

        Assert.Equal(
            [(PointStatus.Ok, 25.0), (PointStatus.BrokenRule, 50.0)],
            points.Select(p => (p.Status, p.Figures["simulated_energy_kwh"]))
        );
    }

    [Fact]
    public void The_same_cars_come_whatever_the_number_of_chargers()
    {
        var cars = new Sweep
        {
            Scenario = Repository.Scenario("shared-chargers"),
            Command = SweepJob.Queue,
            Vary = [SweepAxis.Parse("sites.hailong-lake.chargers=4,8")],
        };

        var points = Study.Sweep(cars, Options(null)).Points;

        Assert.Equal(points[0].Figures[Metric.CarsArrived], points[1].Figures[Metric.CarsArrived]);
        Assert.True(points[0].Figures[Metric.CarsServed] < points[1].Figures[Metric.CarsServed]);
    }

    [Fact]
    public void Run_fits_each_point_to_its_own_uncertainty()
    {
        var runs = sweep with
        {
            Command = SweepJob.Run,
            Set = [.. sweep.Set, "reliability={clean_day_share: 0.8}", "corridor.stops_km=[0, 14.7]"],
            Vary = [SweepAxis.Parse("uncertainty.energy.cv=0.02,0.2")],
        };

        var points = Study.Sweep(runs, new() { EachPoint = new() { Days = 100 } }).Points;

        Assert.All(points, point => Assert.Equal(PointStatus.Ok, point.Status));
        Assert.True(points[0].Figures["corridor_battery_kwh"] < points[1].Figures["corridor_battery_kwh"]);
    }

    [Fact]
    public void Three_merged_shards_give_the_table_of_one_run()
    {
        string[] folders = [scratch["1"], scratch["2"], scratch["3"]];
        foreach (var (i, folder) in folders.Index())
            Study.Sweep(sweep, Options(folder) with { Shard = new(i + 1, 3) });

        Assert.Equal(Table(Study.Sweep(sweep, Options(null))), Table(Study.Merge([.. folders.Reverse()])));
        Assert.Contains(
            "lack 2 points of 8: 3 and 6",
            Assert.Throws<InputException>(() => Study.Merge(folders[..2])).Message
        );
    }

    [Fact]
    public void Shards_of_different_sweeps_are_not_merged()
    {
        Study.Sweep(sweep, Options(scratch["1"]) with { Shard = new(1, 2) });
        Study.Sweep(
            sweep,
            Options(scratch["2"]) with
            {
                Shard = new(2, 2),
                EachPoint = new() { Days = 8, Seed = 2 },
            }
        );

        Assert.Contains(
            "not a shard of the sweep",
            Assert.Throws<InputException>(() => Study.Merge(scratch["1"], scratch["2"])).Message
        );
    }

    [Fact]
    public void A_stopped_sweep_resumes_and_keeps_no_point_that_was_cut_short()
    {
        using var stop = new CancellationTokenSource();
        var stopped = Study.Sweep(
            sweep,
            Options(scratch["out"]) with
            {
                Cancellation = stop.Token,
                Progress = new AtPoint(6, stop.Cancel),
            }
        );
        File.WriteAllText(
            Directory
                .GetFiles(scratch["out/sweep-points"])
                .First(file => !file.EndsWith("outline.json", StringComparison.Ordinal)),
            "{\"num"
        );

        var resumed = Study.Sweep(sweep, Options(scratch["out"]));

        Assert.Equal((false, 5, 4), (stopped.Succeeded, stopped.Points.Count, resumed.Resumed));
        Assert.Equal(Table(Study.Sweep(sweep, Options(null))), Table(resumed));
    }

    [Fact]
    public void Points_of_other_inputs_or_options_are_never_reused()
    {
        var valid = sweep with { Vary = [SweepAxis.Parse("corridor.battery_kwh=10,30")] };
        int Resumed(Sweep again, RunOptions each) =>
            Study.Sweep(again, new() { Folder = scratch["out"], EachPoint = each }).Resumed;
        Resumed(valid, new() { Days = 2 });

        Assert.Equal(
            2,
            Resumed(
                valid with
                {
                    Vary = [SweepAxis.Parse("corridor.battery_kwh=30,20,10")],
                },
                new() { Days = 2, Threads = 1 }
            )
        );
        Assert.Equal(0, Resumed(valid, new() { Days = 3 }));
        Assert.Equal(0, Resumed(valid with { Command = SweepJob.Plan }, new() { Days = 2 }));
        Assert.Equal(0, Resumed(valid with { Set = [.. valid.Set, "corridor.bus_kmh=21"] }, new() { Days = 2 }));
        Assert.Equal(0, Resumed(valid with { IterationLimit = 1 }, new() { Days = 2 }));
        MoveAStop();
        Assert.Equal(0, Resumed(valid, new() { Days = 2 }));
    }

    [Fact]
    public void An_input_that_changes_midway_stops_the_sweep() =>
        Assert.Contains(
            "changed while",
            Assert
                .Throws<InputException>(() =>
                    Study.Sweep(sweep, Options(null) with { Progress = new AtPoint(5, MoveAStop) })
                )
                .Message
        );

    [Theory]
    [InlineData("Did you mean 'charger_kw'?", "--vary", "corridor.charger_kv=1,2")]
    [InlineData("varies nothing")]
    [InlineData("varied twice", "--vary", "name=a,b", "--vary", "name=c")]
    [InlineData("the same one twice", "--vary", "name=a,a")]
    [InlineData("the most is 10,000", "--vary", "name=1:200:1", "--vary", "currency=1:200:1")]
    [InlineData("Use auto or corridor-ga", "--vary", "name=a,b", "--method", "diving")]
    [InlineData("makes its own", "--vary", "name=a,b", "--command", "run", "--plan", "p")]
    public void A_sweep_that_cannot_work_is_bad_input(string message, params string[] flags)
    {
        var tool = Tool.Run(["sweep", scratch["line"], "--out", scratch["out"], .. flags]);

        Assert.Equal(2, tool.Exit);
        Assert.Contains(message, tool.Error);
    }

    [Fact]
    public void The_tool_sweeps_a_file_in_shards_and_draws_a_heat_map()
    {
        File.WriteAllText(
            scratch["grid.yaml"],
            "scenario: line\nset: [corridor.grid_km=1.5]\nvary:\n  - corridor.charger_kw=100:300:50\nshow: [objective]\n"
        );
        foreach (var shard in new[] { "1/2", "2/2" })
            Assert.Equal(
                0,
                Tool.Run(
                    "sweep",
                    scratch["grid.yaml"],
                    "--vary",
                    "corridor.bus_kmh=16:24:2",
                    "--shard",
                    shard,
                    "--out",
                    scratch["parts"]
                ).Exit
            );

        Assert.Equal(0, Tool.Run("merge", scratch["parts"], "--out", scratch["all"]).Exit);
        Assert.Equal(26, File.ReadAllLines(scratch["all/sweep.csv"]).Length);
        Assert.Contains("From dark", File.ReadAllText(scratch["all/report.html"]));
    }

    [Fact]
    public void Every_point_of_the_ready_sweeps_is_a_valid_scenario()
    {
        var files = Directory
            .GetDirectories(Repository.Scenario(""), "sweeps", SearchOption.AllDirectories)
            .SelectMany(Directory.GetFiles)
            .ToList();

        Assert.True(files.Count >= 10);
        Assert.All(files.Select(Study.LoadSweep), ready =>
            ready.Grid().ForEach(values => Study.Load(ready.Scenario, ready.Settings(values)))
        );
    }

    public void Dispose() => scratch.Dispose();

    private static SweepOptions Options(string? folder) =>
        new()
        {
            Folder = folder,
            EachPoint = new() { Days = 8 },
        };

    /// <summary>The table without its last column, the timings.</summary>
    private static string[] Table(SweepResult result) =>
        [.. result.ToCsv().TrimEnd().Split('\n').Select(row => row[..row.LastIndexOf(',')])];

    private void MoveAStop() =>
        File.WriteAllText(
            scratch["line/stops.csv"],
            File.ReadAllText(scratch["line/stops.csv"]).Replace("0.35", "0.36")
        );

    private sealed class AtPoint(int number, Action act) : IProgress<StageProgress>
    {
        private int seen;

        public void Report(StageProgress value)
        {
            if (++seen == number)
                act();
        }
    }
}
