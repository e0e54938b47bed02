using System.Text.Json.Nodes;
using SimOpt.Tests.Files;
using SimOpt.Tests.Model;

namespace SimOpt.Tests.Library;

/// <summary>The results of a plan that uses every operating rule, with two electric buses and one diesel.</summary>
public sealed class MixedFleetResultTests : IDisposable
{
    /// <summary>30 kWh at A, which loses none, and 71.3 at D, where a fifth of what is bought is lost.</summary>
    private const double BoughtKwh = 30 + 71.3 / 0.8;

    /// <summary>40 km at 0.4 a km.</summary>
    private const double Fuel = 16;

    private const double Co2Kg = 2.5 * Fuel + 0.4 * BoughtKwh;

    private readonly MixedDepot depot = new();
    private readonly Scratch scratch = new();

    public void Dispose()
    {
        depot.Dispose();
        scratch.Dispose();
    }

    [Theory]
    [InlineData("as-planned")]
    [InlineData("responsive")]
    public void With_nothing_varying_it_simulates_to_exactly_itself(string dispatch)
    {
        var result = Simulated(depot.Check($"dispatch={dispatch}"));

        var (summary, cost) = (JsonNode.Parse(result.ToJson())!, result.Cost);
        (string Metric, double Value)[] supplies =
        [
            (Metric.ChargedKwh, 101.3),
            (Metric.BoughtKwh, BoughtKwh),
            (Metric.Fuel, Fuel),
            (Metric.Co2Kg, Co2Kg),
        ];
        (string Metric, double Value)[] others =
        [
            (Metric.CleanDayShare, 1),
            (Metric.DelayMinutes, 0),
            (Metric.NightShortfallKwh, 0),
            (Metric.EnergyKwh, result.Plan.EnergyKwh),
            (Metric.ElectricityCost, cost.Electricity),
            (Metric.DemandCharge, cost.DemandCharge),
            (Metric.FuelCost, cost.Fuel),
        ];
        Assert.All(supplies, planned => Assert.Equal(planned.Value, (double)summary[planned.Metric]!, 1e-6));
        Assert.All([.. supplies, .. others], planned =>
            Assert.Equal(planned.Value, result.Simulation!.Metrics[planned.Metric].Mean, 1e-6)
        );
    }

    [Fact]
    public void A_fuel_bus_has_a_row_in_each_chart_of_vehicles_and_no_battery()
    {
        var result = Simulated(depot.Check());
        result.Save(scratch.Folder);

        var lines = File.ReadAllLines(scratch["per_vehicle.csv"]);
        var diesel = lines[0].Split(',').Zip(lines[3].Split(',')).ToDictionary();
        Assert.Equal(
            ("", "", "", "16"),
            (diesel["battery_kwh"], diesel["planned_lowest_soc"], diesel["lowest_soc"], diesel["planned_fuel"])
        );
        Assert.Equal(["1", "2"], result.Simulation!.BatteryTraces.Select(trace => trace.Name));
        Assert.Contains(">3</text>", result.Chart("as it went").ToSvg(), StringComparison.Ordinal);
        Assert.DoesNotContain(">3</text>", result.Chart("lowest level").ToSvg(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_fleet_with_no_battery_is_reported_without_one()
    {
        var mixed = depot.Check();
        var scenario = mixed.Scenario with { Trips = [mixed.Scenario.Trips[3]] };
        var plan = mixed.Plan with { Duties = [mixed.Plan.Duties[2]] };

        var html = Simulated(Study.Check(scenario, plan)).ToHtml();

        Assert.Contains("Fuel a day", html, StringComparison.Ordinal);
        Assert.DoesNotMatch("NaN|Lowest battery|fragile battery|the battery of", html);
        Assert.Equal(
            [StressKind.Congestion],
            Study.TypicalStresses(scenario, plan).Where(s => !s.IsOutage).Select(s => s.Kind)
        );
    }

    [Fact]
    public void A_charger_in_its_changeover_is_not_given_to_the_next_bus()
    {
        string Numbers(double changeoverMinutes)
        {
            depot.Check($"sites.D.changeover_minutes={changeoverMinutes}").Save(scratch.Folder);
            var rows = File.ReadLines(scratch["charging.csv"]).Select(line => line.Split(','));
            return string.Concat(rows.Where(row => row[0] == "D").Select(row => row[1]));
        }

        // The second bus plugs in 5 minutes after the first has left.
        Assert.Equal(("11", "12"), (Numbers(5), Numbers(6)));
    }

    [Fact]
    public void A_comparison_keeps_planned_and_simulated_supplies_apart()
    {
        var thirsty = Simulated(depot.Check("vehicle_types.diesel.fuel.per_km=0.5"));

        var comparison = Study.Compare(thirsty, Simulated(depot.Check()));

        Assert.Contains("burns 25.0% more fuel", comparison.Verdict().Headline, StringComparison.Ordinal);
        Assert.All(["co2_kg", "simulated_co2_kg"], name =>
            Assert.Equal(10, comparison.Figures.Single(figure => figure.Name == name).Difference!.Value, 1e-6)
        );
    }

    private static Result Simulated(Result result) => Study.Simulate(result, new() { Days = 2, ConsecutiveDays = 2 });
}
