using SimOpt.Tests.Cli;
using SimOpt.Tests.Files;

namespace SimOpt.Tests.Baselines;

/// <summary>Two lines of one trip each, which one bus at 100 a day could run in turn.</summary>
public sealed class LineComparisonTests : IDisposable
{
    private const string Trips =
        "trip_id,line,from,to,departure,arrival,distance_km\n1,red,A,A,08:00,09:00,20\n2,blue,A,A,10:00,11:00,20\n";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("{min: 0, max: 5}", 2 * 100 + 2 * 10)]
    [InlineData("1", 2 * 100 + 10)]
    public void Each_line_pays_for_its_own_bus_and_for_its_own_charger_if_there_is_room(string chargers, double alone)
    {
        var scenario = scratch.Read(
            trips: Trips,
            overrides:
            [
                "vehicle_types.bus.costs.vehicle_per_day=100",
                "sites.A.charger_per_day=10",
                $"sites.A.chargers={chargers}",
            ]
        );

        var compared = Study.CompareLines(scenario, new PlanOptions { IterationLimit = 1 });

        Assert.Equal((100 + 10, alone), (compared.Network.Objective, compared.LinesAlone.Objective));
        Assert.Equal(["red/1", "blue/1"], compared.LinesAlone.Plan.Duties.Select(duty => duty.Vehicle));
        Assert.Equal(110 - alone, compared.Comparison["cost.total"].Difference);
        Assert.True(compared.Succeeded);
    }

    [Theory]
    [InlineData(Trips, 0)]
    [InlineData(Scratch.Trips, 2)]
    public void The_tool_compares_lines_if_the_trips_name_them(string trips, int exit)
    {
        scratch.Read(trips: trips);

        var run = Tool.Run("compare", scratch.Folder, "--lines", "--iteration-limit", "0", "--out", scratch["out"]);

        Assert.Equal((exit, exit == 0), (run.Exit, File.Exists(scratch["out/per_line.csv"])));
    }
}
