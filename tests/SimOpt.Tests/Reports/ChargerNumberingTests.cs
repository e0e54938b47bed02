using SimOpt.Reports;

namespace SimOpt.Tests.Reports;

public sealed class ChargerNumberingTests
{
    private const int Hour = 3600;

    /// <summary>No more than two at once, but each meets both of the others.</summary>
    private static readonly ClockSpan[] Ring = [Hours(6, 16), Hours(14, 24), Hours(22, 32)];

    [Fact]
    public void Chargers_take_turns_where_no_numbers_hold_every_day()
    {
        var numbering = new ChargerNumbering(Ring, chargers: 2);

        AssertSound(Ring, numbering, chargers: 2);
        Assert.False(IsFixed(Ring, numbering));
    }

    [Fact]
    public void A_spare_charger_saves_taking_turns()
    {
        var numbering = new ChargerNumbering(Ring, chargers: 3);

        AssertSound(Ring, numbering, chargers: 3);
        Assert.True(IsFixed(Ring, numbering));
    }

    [Fact]
    public void Too_few_chargers_give_higher_numbers_and_no_clash() =>
        AssertSound(Ring, new ChargerNumbering(Ring, chargers: 0), chargers: 2);

    [Fact]
    public void Holds_of_a_day_or_more_never_clash()
    {
        ClockSpan[] holds = [Hours(-3, 21), Hours(5, 59), Hours(12, 20)];
        AssertSound(holds, new ChargerNumbering(holds, chargers: 4), chargers: 4);
    }

    [Fact]
    public void Random_days_never_clash_and_take_turns_only_if_they_must()
    {
        var turns = 0;
        for (var seed = 0; seed < 400; seed++)
        {
            var random = new Random(seed);
            var chargers = random.Next(2, 5);
            var holds = Crowded(random, chargers);
            var numbering = new ChargerNumbering(holds, chargers);

            AssertSound(holds, numbering, chargers);
            Assert.Equal((seed, CanBeFixed(holds, chargers, [])), (seed, IsFixed(holds, numbering)));
            turns += IsFixed(holds, numbering) ? 0 : 1;
        }

        Assert.InRange(turns, 10, 390);
    }

    private static ClockSpan Hours(int from, int to) => new(new(from * Hour), new(to * Hour));

    /// <summary>Random holds, each kept if a charger is free in all of its hours.</summary>
    private static List<ClockSpan> Crowded(Random random, int chargers)
    {
        var held = new int[24];
        List<ClockSpan> holds = [];
        for (var draw = 0; draw < 30; draw++)
        {
            var (from, length) = (random.Next(-4, 36), random.Next(3, 13));
            var hours = Enumerable.Range(from + 24, length).Select(hour => hour % 24).ToList();
            if (hours.Exists(hour => held[hour] == chargers))
                continue;
            hours.ForEach(hour => held[hour]++);
            holds.Add(Hours(from, from + length));
        }

        return holds;
    }

    /// <summary>Tries every way to number the holds that have no number yet.</summary>
    private static bool CanBeFixed(List<ClockSpan> holds, int chargers, int[] numbers) =>
        numbers.Length == holds.Count
        || Enumerable
            .Range(1, Math.Min(chargers, numbers.DefaultIfEmpty().Max() + 1))
            .Except(numbers.Where((_, other) => holds[other].OverlapsDaily(holds[numbers.Length])))
            .Any(number => CanBeFixed(holds, chargers, [.. numbers, number]));

    private static bool IsFixed(IReadOnlyList<ClockSpan> holds, ChargerNumbering numbering) =>
        Enumerable.Range(0, holds.Count).All(hold => numbering.ChargerOf(hold, 0) == numbering.ChargerOf(hold, 1));

    /// <summary>
    /// Lives through a week hour by hour, and requires one step from each day's numbers to the next's.
    /// </summary>
    private static void AssertSound(IReadOnlyList<ClockSpan> holds, ChargerNumbering numbering, int chargers)
    {
        HashSet<(int Charger, int Hour)> taken = [];
        Dictionary<int, int> steps = [];
        foreach (var (hold, span) in holds.Index())
        {
            for (var day = -3; day <= 3; day++)
            {
                var (charger, next) = (numbering.ChargerOf(hold, day), numbering.ChargerOf(hold, day + 1));
                Assert.InRange(charger, 1, chargers);
                Assert.Equal(next, steps.TryAdd(charger, next) ? next : steps[charger]);
                for (var hour = (int)span.From.Hours; hour < span.To.Hours; hour++)
                    Assert.True(taken.Add((charger, 24 * day + hour)));
            }
        }
    }
}
