using System.Globalization;
using System.Text.Json.Nodes;
using SimOpt.Tests.Files;
using SimOpt.Tests.Reports;

namespace SimOpt.Tests.Library;

public sealed class ResultFileTests : IDisposable
{
    private readonly Scratch scratch = new();

    [Fact]
    public void The_summary_has_the_documented_keys_and_its_parts_add_up()
    {
        var summary = JsonNode.Parse(Shuttle.Simulated().ToJson())!;
        var cost = summary["cost"]!.AsObject();
        string[] parts =
        [
            "vehicles",
            "batteries",
            "chargers",
            "electricity",
            "time",
            "charges",
            "deadhead_distance",
            "demand_charge",
            "car_waiting",
            "car_revenue",
        ];

        Assert.Equal((1, "given", 2), ((int)summary["format"]!, (string?)summary["method"], (int)summary["vehicles"]!));
        Assert.Equal((200, 500), ((double)summary["energy_kwh"]!, (double)summary["objective"]!));
        Assert.True(summary.AsObject().TryGetPropertyValue("lower_bound", out var bound) && bound is null);
        Assert.Equal((double)cost["total"]!, parts.Sum(part => (double)cost[part]!), 1e-6);
        Assert.Equal((20, 1), ((int)summary["simulation"]!["days"]!, (int)summary["simulation"]!["seed"]!));
        Assert.Equal(
            ["mean", "low", "high"],
            summary["simulation"]!["metrics"]!["on_time_share"]!.AsObject().Select(pair => pair.Key)
        );
    }

    [Fact]
    public void The_tables_agree_with_the_summary_and_the_plan_reads_back()
    {
        var result = Shuttle.Simulated(days: 600);
        result.Save(scratch.Folder);

        Assert.Equal(Enumerable.Range(1, 600).Select(day => (double)day), Column("per_day.csv", "day"));
        Assert.Equal(
            result.Simulation!.Metrics[Metric.EnergyKwh].Mean,
            Column("per_day.csv", "energy_kwh").Average(),
            1e-4
        );
        Assert.Equal(
            result.Simulation.Metrics[Metric.OnTimeShare].Mean,
            Column("per_trip.csv", "on_time_share").Average(),
            1e-4
        );
        Assert.Equal([100, 100], Column("per_vehicle.csv", "planned_energy_kwh"));
        Assert.Equal(result.Cost, Study.Check(result.Scenario, Study.LoadPlan(result.Scenario, scratch.Folder)).Cost);
    }

    [Fact]
    public void Costs_and_tariffs_print_their_values()
    {
        Assert.Equal("500.00 (vehicles 400.00, electricity 100.00)", Shuttle.Checked().Cost.ToString());
        Assert.Equal("0.6 from 07:00, 0.25 from 23:00", Sketch.Steps(("23:00", 0.25), ("7:00", 0.6)).ToString());
    }

    [Fact]
    public void A_days_values_are_found_by_name()
    {
        var result = Shuttle.Simulated();
        Assert.Equal(
            result.Simulation!.Metrics[Metric.EnergyKwh].Mean,
            result.Days.Average(day => day[Metric.EnergyKwh]),
            1e-9
        );
        Assert.Contains(
            Metric.EnergyKwh,
            Assert.Throws<KeyNotFoundException>(() => result.Days.First()["energy"]).Message
        );
    }

    [Fact]
    public void A_later_result_leaves_no_table_of_an_earlier_one()
    {
        Shuttle.Simulated().Save(scratch.Folder);
        Shuttle.Checked().Save(scratch.Folder);
        Assert.Equal(
            [
                "charging.csv",
                "design.json",
                "per_trip.csv",
                "per_vehicle.csv",
                "plan.csv",
                "report.html",
                "summary.json",
            ],
            Directory.GetFiles(scratch.Folder).Select(Path.GetFileName).Where(name => name![0] != '.').Order()
        );
    }

    [Fact]
    public void Days_come_back_in_order_from_disk_and_memory()
    {
        var log = new DayLog();
        string[] metrics = ["a", "b"];
        var days = Enumerable
            .Range(1, 5000)
            .Select(day => new SimulatedDay(day, metrics, [day / 7.0, double.NaN]))
            .ToList();
        days.ForEach(log.Add);
        Assert.Equal(
            days.SelectMany(day => day.Values.Append(day.Day)),
            log.SelectMany(day => day.Values.Append(day.Day))
        );
    }

    public void Dispose() => scratch.Dispose();

    private List<double> Column(string file, string name)
    {
        var rows = File.ReadLines(scratch[file]).Select(line => line.Split(',')).ToList();
        return
        [
            .. rows.Skip(1)
                .Select(row => double.Parse(row[Array.IndexOf(rows[0], name)], CultureInfo.InvariantCulture)),
        ];
    }
}
