using SimOpt.Planning.Common;
using SimOpt.Planning.Connections;
using SimOpt.Planning.Instances;
using SimOpt.Planning.Problem;
using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Blocks;

/// <summary>
/// A block's duty as far as the end of a trip, or of its pull-in, with all the charging that is free on the way. Its
/// battery may sink below the floor.
/// </summary>
internal sealed record BlockLabel
{
    /// <summary>The duty up to the trip before; null at the depot.</summary>
    public BlockLabel? Before { get; private init; }

    /// <summary>The connection that it took last.</summary>
    public Connection Connection { get; private init; }

    /// <summary>The charges on that connection.</summary>
    public List<Charge> Charges { get; private init; } = [];

    /// <summary>The seat that it took after that connection; null at either end of the duty.</summary>
    public Seat? Seat { get; private init; }

    public double Level { get; private init; }

    /// <summary>The battery's deepest fall below its floor so far.</summary>
    public double ShortKwh { get; private init; }

    /// <summary>The broken connections so far.</summary>
    public int Breaks { get; private init; }

    public double Cost { get; private init; }

    /// <summary>When it left the depot. A later start leaves a longer night.</summary>
    public int Start { get; private init; }

    /// <summary>The plug-ins that <c>max_plug_ins</c> leaves it before the night; null if there is no limit.</summary>
    public int? PlugInsLeft { get; private init; }

    /// <summary>What each plug-in beyond those counts.</summary>
    private double ExcessPrice { get; init; }

    public static BlockLabel AtDepot(Instance instance, Fleet fleet) =>
        new()
        {
            Level = fleet.Usable,
            Cost = fleet.PerDay,
            PlugInsLeft = instance.Timetable.Scenario.Rules.MaxPlugIns - (instance.Timetable.Repeats ? 1 : 0),
            ExcessPrice = instance.DearestDuty,
        };

    /// <summary>The duty after one more connection, and the seat that it leads to, if any.</summary>
    public BlockLabel Then(Fleet fleet, ConnectionOption option, Seat? seat)
    {
        var connection = option.Connection;
        var onArrival = Level - option.KwhThere;
        var charges =
            option.Windows.Count > 0
                ? ChargeOnArrival.Fill(fleet, connection.Stay(step: 0)!.Value, option.Windows, onArrival)
                : [];
        var level = onArrival + charges.Sum(charge => charge.Kwh) - option.KwhOnward - (seat?.Kwh ?? 0);
        var belowFloor = -Math.Min(onArrival, level);
        var plugIns = charges.Count > 0 ? 1 : 0;
        var fee = plugIns * (fleet.ChargeFee(connection.ByDay) + (PlugInsLeft <= 0 ? ExcessPrice : 0));
        var stopPrice = connection.MustPlug ? BlockTuning.Default.StopPrice : 0;
        return new BlockLabel
        {
            Before = this,
            Connection = connection,
            Charges = charges,
            Seat = seat,
            Level = level,
            ShortKwh = belowFloor > Epsilon.Kwh ? Math.Max(ShortKwh, belowFloor) : ShortKwh,
            Breaks = Breaks + (option.IsBroken ? 1 : 0),
            Cost = Cost + connection.Cost + fee + stopPrice,
            Start = Before is null ? connection.Leaves : Start,
            PlugInsLeft = PlugInsLeft - plugIns,
            ExcessPrice = ExcessPrice,
        };
    }

    /// <summary>Whether its battery can do all that another's can from here on.</summary>
    public bool IsAsSafeAs(BlockLabel other) =>
        Level >= other.Level - Epsilon.Kwh
        && ShortKwh <= other.ShortKwh
        && Start >= other.Start
        && (PlugInsLeft is null || PlugInsLeft >= other.PlugInsLeft);

    /// <summary>The drives so far, and the charges between them.</summary>
    public (List<Step> Steps, List<Charge> Charges) Unwind()
    {
        var path = new Stack<BlockLabel>();
        for (var label = this; label.Before is not null; label = label.Before)
            path.Push(label);

        var steps = new List<Step>();
        var charges = new List<Charge>();
        foreach (var label in path)
        {
            steps.AddRange(label.Connection.StepsThere);
            charges.AddRange(label.Charges.Select(charge => charge with { Step = steps.Count - 1 }));
            steps.AddRange(label.Connection.StepsOnward);
            if (label.Seat is { } seat)
                steps.Add(Step.Of(seat));
        }

        return (steps, charges);
    }
}
