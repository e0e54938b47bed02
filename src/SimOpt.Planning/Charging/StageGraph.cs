using SimOpt.Planning.Common;
using SimOpt.Planning.Connections;
using SimOpt.Planning.Labels;

namespace SimOpt.Planning.Charging;

/// <summary>
/// The labels of one vehicle as its duty unfolds. Each stage holds the least cost of every battery level after one more
/// drive, charge or choice, and is known by its number. Not thread-safe.
/// </summary>
internal sealed class StageGraph
{
    /// <summary>The stage that no battery reaches. Whatever follows it is unreachable too.</summary>
    public const int Unreachable = -1;

    private readonly CurveArena arena = new();
    private readonly List<Stage> stages = [];

    /// <summary>Forgets all stages, and starts with a full battery.</summary>
    public int Start(double level)
    {
        stages.Clear();
        arena.Size = 0;
        return Add(new Stage(arena.Flat(level, 0), 0, Unreachable));
    }

    public int Pay(int before, double cost) =>
        before == Unreachable || cost == 0
            ? before
            : Add(new Stage(stages[before].Curve, stages[before].Paid + cost, before));

    /// <summary>Drives a step, after which the battery keeps a level, or as much of it as it can.</summary>
    public int Drive(int before, Step step, double kwh, double keepKwh)
    {
        if (before == Unreachable)
            return Unreachable;
        var driven = arena.Min(default, stages[before].Curve, kwh);
        if (driven.IsEmpty)
            return Unreachable;

        var floor = Math.Min(keepKwh, arena.Top(driven));
        return Add(
            new Stage(arena.AtLeast(driven, floor), stages[before].Paid, before)
            {
                Step = step,
                Kwh = kwh,
                Floor = floor,
            }
        );
    }

    /// <summary>Plugs in, and charges any amount that the option allows.</summary>
    public int Charge(int before, ChargeOption option)
    {
        if (before == Unreachable)
            return Unreachable;
        var (core, rest) = (option.Core, option.Rest);
        if (core.Kwh == 0 || rest.Kwh == 0)
            return Take(before, core.Kwh == 0 ? rest : core, option.FixedCost, option);
        return Take(Take(before, core, option.FixedCost, option), rest, fee: 0, option);
    }

    /// <summary>Lets the battery count as full, at a price for each kWh that it lacks.</summary>
    public int Settle(int before, double top, double perKwh) =>
        before == Unreachable ? Unreachable : Take(before, new Offer(top, perKwh, top), fee: 0, option: null);

    /// <summary>The better of two stages for each level. The first wins a tie.</summary>
    public int Either(int first, int second)
    {
        if (first == Unreachable || second == Unreachable)
            return Math.Max(first, second);
        var (one, other) = (stages[first], stages[second]);
        var curve = arena.Min(one.Curve, other.Curve, 0, other.Paid - one.Paid);
        return curve == one.Curve ? first : Add(new Stage(curve, one.Paid, first) { Otherwise = second });
    }

    /// <summary>The least cost of having a level after a stage; infinite if that cannot be.</summary>
    public double Cost(int stage, double level) =>
        stage == Unreachable ? double.PositiveInfinity : arena.At(stages[stage].Curve, level) + stages[stage].Paid;

    /// <summary>The steps, and the rows after them, that lead to a level at that cost.</summary>
    public (Step[] Steps, List<TakenOption> Charges) Trace(int last, double level)
    {
        // Going backwards, a row knows only how many steps follow it.
        var steps = new List<Step>();
        var charges = new List<(int StepsAfter, ChargeOption Option, double Kwh)>();
        for (var number = last; number != Unreachable; )
        {
            var stage = stages[number];
            number = stage.Before;
            if (stage.Otherwise is { } second && Cost(second, level) < Cost(number, level) - Epsilon.Cost)
                number = second;

            if (stage.Step is { } step)
            {
                steps.Add(step);
                level = Math.Max(level, stage.Floor) + stage.Kwh;
            }
            else if (stage.Offer is { } offer)
            {
                var from = arena.Explain(stages[number].Curve, [offer], level).From;
                if (charges is [.., var rest] && ReferenceEquals(rest.Option, stage.Option))
                    charges[^1] = rest with { Kwh = rest.Kwh + level - from };
                else if (stage.Option is { } option)
                    charges.Add((steps.Count, option, level - from));
                level = from;
            }
        }

        steps.Reverse();
        charges.Reverse();
        return (
            [.. steps],
            charges.ConvertAll(row => new TakenOption(steps.Count - row.StepsAfter - 1, row.Option, row.Kwh))
        );
    }

    private int Take(int before, Offer offer, double fee, ChargeOption? option)
    {
        var curve = arena.Charge(stages[before].Curve, [offer]);
        return Add(new Stage(curve, stages[before].Paid + fee, before) { Option = option, Offer = offer });
    }

    private int Add(Stage stage)
    {
        stages.Add(stage);
        return stages.Count - 1;
    }

    /// <param name="Curve">The costs of the levels.</param>
    /// <param name="Paid">A cost on top of all of them.</param>
    /// <param name="Before">The stage that it follows.</param>
    private readonly record struct Stage(Curve Curve, double Paid, int Before)
    {
        /// <summary>The other stage that it may follow, if it is a choice.</summary>
        public int? Otherwise { get; init; }

        public Step? Step { get; init; }

        public double Kwh { get; init; }

        /// <summary>The level that the battery must keep after the step.</summary>
        public double Floor { get; init; }

        public ChargeOption? Option { get; init; }

        public Offer? Offer { get; init; }
    }
}
