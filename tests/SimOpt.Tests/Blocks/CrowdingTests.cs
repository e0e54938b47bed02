using SimOpt.Tests.Files;

namespace SimOpt.Tests.Blocks;

/// <summary>
/// Blocks that work alone and fail together. The bus has 70 kWh to use, at 1 kWh a km, and a charger gives 50 kW.
/// </summary>
public sealed class CrowdingTests : IDisposable
{
    /// <summary>Each block needs 50 kWh in the hour between its trips.</summary>
    private static readonly string[] Midday = ["A,A,08:00,09:00,60", "A,A,10:00,11:00,60"];

    /// <summary>Each block needs 60 kWh in a night of eight hours.</summary>
    private static readonly string[] LongDay = ["A,A,06:00,22:00,60"];

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(2, 9)]
    [InlineData(3, 2)]
    [InlineData(2, 1)]
    public void A_night_that_the_grid_limit_cuts_short_is_put_down_to_it(int blocks, int chargers)
    {
        var result = Check(blocks, LongDay, $"sites.A.chargers={chargers}", "sites.A.grid_limit_kw=10");

        AssertCause(result, BlockFaultKind.GridLimit, "the grid limit of 10 kW at A");
        Assert.Contains("Blocks fail for too low a grid limit (", result.ToString(), StringComparison.Ordinal);
        Assert.DoesNotContain("too few chargers", result.ToString(), StringComparison.Ordinal);
        Assert.Empty(Check(blocks, LongDay, $"sites.A.chargers={chargers}").Violations);
    }

    [Theory]
    [InlineData(2, 9, 70, BlockFaultKind.GridLimit, "the grid limit of 70 kW at A")]
    [InlineData(2, 1, 500, BlockFaultKind.Chargers, "the only charger at A")]
    [InlineData(3, 2, 150, BlockFaultKind.Chargers, "the 2 chargers at A")]
    [InlineData(2, 1, 50, BlockFaultKind.Chargers, "the only charger at A and the grid limit of 50 kW at A")]
    public void A_battery_that_runs_short_names_the_limits_that_bind(
        int blocks,
        int chargers,
        int gridKw,
        BlockFaultKind kind,
        string cause
    ) =>
        AssertCause(
            Check(blocks, Midday, $"sites.A.chargers={chargers}", $"sites.A.grid_limit_kw={gridKw}"),
            kind,
            cause
        );

    [Fact]
    public void A_site_that_is_not_worth_the_detour_any_more_is_named()
    {
        // The detour to A and back leaves an hour there, and the block needs all of it.
        string[] trips = ["B,B,08:00,09:00,50", "B,B,10:20,11:00,50"];
        var result = Check(2, trips, "sites.A.chargers=9", "sites.A.grid_limit_kw=50");

        AssertCause(result, BlockFaultKind.GridLimit, "the grid limit of 50 kW at A");
    }

    [Theory]
    [InlineData(12, BlockFaultKind.GridLimit)]
    [InlineData(5, BlockFaultKind.Night)]
    public void A_block_that_fails_by_day_owes_its_night_to_the_others_only_if_it_would_refill_alone(
        int gridKw,
        BlockFaultKind night
    )
    {
        // Each block needs 80 kWh in eight hours.
        var result = Check(2, ["A,A,06:00,22:00,80"], $"sites.A.grid_limit_kw={gridKw}");

        Assert.Equal([BlockFaultKind.Battery, night], result.Blocks[1].Faults.Select(fault => fault.Kind));
    }

    private static void AssertCause(Result result, BlockFaultKind kind, string cause)
    {
        var faults = result.Blocks.SelectMany(block => block.Faults).ToList();
        Assert.NotEmpty(faults);
        Assert.All(faults, fault => Assert.Equal(kind, fault.Kind));
        Assert.All(faults, fault => Assert.EndsWith($"take up {cause}.", fault.Message, StringComparison.Ordinal));
    }

    /// <summary>Checks some blocks that all run the same trips.</summary>
    private Result Check(int blocks, string[] trips, params string[] settings)
    {
        var rows = Enumerable
            .Range(1, blocks)
            .SelectMany(block => trips.Select((trip, number) => (Block: block, Id: $"{block}-{number}", Trip: trip)))
            .ToList();
        scratch.Write("deadheads.csv", "from,to,minutes,distance_km\nA,B,10,5\n");
        var scenario = scratch.Read(
            Scratch.Yaml + "deadheads: deadheads.csv\n",
            Scratch.Header + string.Concat(rows.Select(row => $"{row.Id},{row.Trip}\n")),
            settings
        );
        var table = "vehicle,trip_id\n" + string.Concat(rows.Select(row => $"{row.Block},{row.Id}\n"));
        return Study.Check(scenario, Study.LoadPlan(scenario, scratch.Write("blocks.csv", table)));
    }
}
