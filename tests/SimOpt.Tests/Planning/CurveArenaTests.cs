using CsCheck;
using SimOpt.Planning.Labels;

namespace SimOpt.Tests.Planning;

/// <summary>With whole amounts, the labels must agree with a table that holds the cost of every whole level.</summary>
public class CurveArenaTests
{
    private const int Full = 20;

    private static readonly Gen<(int Kind, int Kwh, int Price, int Fee, int Top)[]> Histories = Gen.Select(
        Gen.Int[0, 3],
        Gen.Int[0, 9],
        Gen.Int[0, 5],
        Gen.Int[0, 2],
        Gen.Int[12, 30]
    ).Array[1, 25];

    [Fact]
    public void Driving_charging_and_merging_are_exact() =>
        Histories.Sample(
            history =>
            {
                var (arena, curve, table) = Play(history);
                Assert.All(Enumerable.Range(0, Full + 1), level =>
                    Assert.Equal(table[level], arena.At(curve, level), 1e-6)
                );
            },
            seed: "0000000000b1",
            iter: 3000,
            threads: 1
        );

    [Fact]
    public void Blurring_keeps_the_top_and_errs_no_more_than_allowed() =>
        Histories.Sample(
            history =>
            {
                var (arena, curve, table) = Play(history);
                var blurred = curve.IsEmpty ? curve : arena.Blur(arena.Min(default, curve), 1.5);
                Assert.All(Enumerable.Range(0, Full + 1), level =>
                    Assert.Equal(table[level], arena.At(blurred, level), 1.5 + 1e-6)
                );
            },
            seed: "0000000000b2",
            iter: 1000,
            threads: 1
        );

    private static (CurveArena Arena, Curve Curve, double[] Table) Play(
        (int Kind, int Kwh, int Price, int Fee, int Top)[] history
    )
    {
        var arena = new CurveArena();
        List<(Curve Curve, double[] Table)> states = [(arena.Flat(Full, 0), new double[Full + 1])];
        foreach (var (kind, kwh, price, fee, top) in history)
        {
            var (curve, table) = states[^1];
            var (other, otherTable) = states[top % states.Count];
            double Driven(double[] from, int level) =>
                level + kwh <= Full ? from[level + kwh] + price : double.PositiveInfinity;
            double Charged(int level) =>
                level > top
                    ? table[level]
                    : Enumerable
                        .Range(0, Math.Min(level, kwh) + 1)
                        .Min(amount => table[level - amount] + (amount > 0 ? fee + price * amount : 0));
            double[] Table(Func<int, double> cost) => [.. Enumerable.Range(0, Full + 1).Select(cost)];
            states.Add(
                kind switch
                {
                    0 => (arena.Min(default, curve, kwh, price), Table(level => Driven(table, level))),
                    1 => (
                        arena.Min(curve, other, kwh, price),
                        Table(level => Math.Min(table[level], Driven(otherTable, level)))
                    ),
                    _ => (arena.Charge(curve, [new Offer(kwh, price, Math.Min(top, Full), fee)]), Table(Charged)),
                }
            );
        }

        return (arena, states[^1].Curve, states[^1].Table);
    }
}
