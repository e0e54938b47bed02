using SimOpt.Simulation;

namespace SimOpt;

/// <summary>Judges blocks again, on a day that lies under a stress and on which nothing else varies.</summary>
internal sealed class StressedBlocks
{
    private const string Opening = "Under the stress,";

    private readonly ReplayedDay day;
    private readonly ILookup<string?, DayEvent> events;
    private readonly bool isOutage;

    private StressedBlocks(ReplayedDay day, Stress stress)
    {
        (this.day, isOutage) = (day, stress.IsOutage);
        events = day.Events.ToLookup(entry => entry.Vehicle);
    }

    /// <summary>
    /// The verdicts with the margins of that day, and with the faults that it adds; null without a stress.
    /// </summary>
    public static List<BlockVerdict>? Judge(Result result, SimulationOptions options)
    {
        if (options.Stress is not { } stress || result.BlocksAsPlanned.Count == 0)
            return null;
        var calm = result.Scenario with
        {
            Uncertainty = new Uncertainty(),
            Trips = [.. result.Scenario.Trips.Select(trip => trip with { RunTimeFactor = 1 })],
        };

        // Cars never delay a bus.
        var day = Simulator.Replay(calm, result.Plan, options with { Cars = false, Cancellation = default }, day: 1);
        return [.. result.BlocksAsPlanned.Select(new StressedBlocks(day, stress).Judge)];
    }

    private BlockVerdict Judge(BlockVerdict block)
    {
        var (marginKwh, nightShortfallKwh) = day.Batteries[block.Duty.Vehicle];
        BlockFault?[] found = [Battery(block, marginKwh), Night(block, nightShortfallKwh), Connection(block)];
        var added = found.OfType<BlockFault>().ToList();
        var planned = added.Count == 0 ? block.Faults : block.Faults.Select(fault => Reworded(fault, block));
        return block with { MarginKwh = marginKwh, Faults = [.. added.Concat(planned).OrderBy(fault => fault.Time)] };
    }

    /// <summary>A fault that the block has anyway, worded to stand beside those of the stress.</summary>
    private static BlockFault Reworded(BlockFault fault, BlockVerdict block)
    {
        var isBelowFloor = fault.Kwh == -block.MarginKwh;
        var message = isBelowFloor
            ? Invariant($"Even without the stress it falls {fault.Kwh:0.0#} kWh short.")
            : $"Even without the stress: {fault.Message}";
        return fault with { Message = message };
    }

    private BlockFault? Battery(BlockVerdict block, double marginKwh)
    {
        var first = events[block.Duty.Vehicle].FirstOrDefault(entry => entry.Kind == DayEventKind.BelowFloor);
        if (first is null || marginKwh >= block.MarginKwh - Tolerance.Kwh)
            return null;
        var drive = first.TripId is null ? "the deadhead" : $"trip {first.TripId}";
        return new BlockFault
        {
            Kind = isOutage ? BlockFaultKind.Chargers : BlockFaultKind.Battery,
            Time = first.Start,
            Place = first.Place,
            TripId = first.TripId ?? block.Duty.Trips.FirstOrDefault(trip => trip.End > first.Start)?.TripId,
            Kwh = -marginKwh,
            Message =
                $"{Opening} the battery goes below its floor on {drive} to {first.Place}, "
                + Invariant($"and falls {-marginKwh:0.0#} kWh short."),
        };
    }

    private BlockFault? Night(BlockVerdict block, double shortfallKwh)
    {
        var rows = block.Duty.Activities;
        var plannedShortfallKwh = Math.Max(0, -rows.Sum(row => row.EnergyKwh));
        if (shortfallKwh <= plannedShortfallKwh + Tolerance.Kwh)
            return null;
        return new BlockFault
        {
            Kind = isOutage ? BlockFaultKind.Chargers : BlockFaultKind.Night,
            Time = rows[0].Start + TimeSpan.FromDays(1),
            Place = rows[^1].To,
            Kwh = shortfallKwh,
            Message = Invariant($"{Opening} the battery is {shortfallKwh:0.0#} kWh short of full for the next day."),
        };
    }

    private BlockFault? Connection(BlockVerdict block)
    {
        var latest = events[block.Duty.Vehicle]
            .Where(entry => entry.Kind == DayEventKind.LateTrip)
            .MaxBy(entry => entry.Severity);
        var isLateAsPlanned = block.Faults.Any(fault =>
            fault.Kind is BlockFaultKind.Connection or BlockFaultKind.Deadhead
        );
        if (latest is null || isLateAsPlanned)
            return null;
        return new BlockFault
        {
            Kind = BlockFaultKind.Connection,
            Time = latest.Start,
            Place = latest.Place,
            TripId = latest.TripId,
            Minutes = latest.Severity,
            Message = Invariant(
                $"{Opening} trip {latest.TripId} leaves {latest.Place} {latest.Severity:0.#} min late."
            ),
        };
    }
}
