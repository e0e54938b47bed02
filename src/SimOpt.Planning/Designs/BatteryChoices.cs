using SimOpt.Planning.Bounds;
using SimOpt.Planning.Common;
using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Designs;

/// <summary>
/// Lists choices of batteries with which every trip can be run, lowest bound first: all of them if they are few, and
/// otherwise a sample.
/// </summary>
internal sealed class BatteryChoices
{
    /// <summary>
    /// The fractional parts of its multiples put the sample in an order that is evenly spread wherever it is cut short.
    /// </summary>
    private const double GoldenRatio = 1.618033988749895;

    private readonly FleetBound bound;
    private readonly List<BatteryChoice> unlisted = [];

    /// <summary>Lists the choices until the budget runs out. The largest batteries are always tried.</summary>
    public BatteryChoices(Timetable timetable, FlowBound flow, Budget budget)
    {
        bound = new FleetBound(timetable, flow);
        Choice[] ranges = [.. timetable.Scenario.VehicleTypes.Select(type => type.BatteryKwh)];
        var sample = Sample(ranges, SampleSize(timetable)).Index();
        var tried = new List<(int Rank, BatteryChoice Choice)>();
        foreach (var (rank, kwh) in sample.OrderBy(choice => choice.Index * GoldenRatio % 1))
        {
            tried.Add((rank, new BatteryChoice(kwh, bound.Of(kwh))));
            if (budget.IsSpent)
                break;
        }

        var smallestFirst = tried.OrderByDescending(choice => choice.Rank).Select(choice => choice.Choice);
        Listed = [.. smallestFirst.Where(choice => double.IsFinite(choice.Bound)).OrderBy(choice => choice.Bound)];
        IsComplete = tried.Count == ranges.Aggregate(1.0, (choices, range) => choices * Count(range));
        OmittedBound = IsComplete ? double.PositiveInfinity : bound.OfAnyBatteries();
    }

    public IReadOnlyList<BatteryChoice> Listed { get; }

    /// <summary>Whether every choice that the scenario allows was tried.</summary>
    public bool IsComplete { get; }

    /// <summary>A bound for the choices that were not tried.</summary>
    public double OmittedBound { get; }

    /// <summary>The bound of any choice, listed or not; infinite if some trip fits none of its batteries.</summary>
    public double BoundOf(double[] kwh)
    {
        if (Listed.Concat(unlisted).FirstOrDefault(choice => choice.Kwh.SequenceEqual(kwh)) is { } known)
            return known.Bound;
        unlisted.Add(new BatteryChoice(kwh, bound.Of(kwh)));
        return unlisted[^1].Bound;
    }

    private static double Count(Choice range) => range.Max - range.Min + 1;

    private static int SampleSize(Timetable timetable)
    {
        var tuning = DesignTuning.Default;
        var pricings = (long)timetable.Trips.Length * timetable.Scenario.VehicleTypes.Count;
        var affordable = tuning.MostTripPricings / Math.Max(1, pricings);
        return (int)Math.Clamp(affordable, tuning.FewestBatteryChoices, tuning.MostBatteryChoices);
    }

    /// <summary>At most so many different choices, from the largest batteries down.</summary>
    private static IEnumerable<double[]> Sample(Choice[] ranges, int most)
    {
        var openTypes = Math.Max(1, ranges.Count(range => !range.IsFixed));
        var sizesPerType = (int)(Math.Pow(most, 1.0 / openTypes) + Epsilon.Whole);
        return sizesPerType >= 2 ? Grid(ranges, sizesPerType) : Diagonal(ranges, most);
    }

    /// <summary>Every combination of some evenly spread sizes of each type.</summary>
    private static List<double[]> Grid(Choice[] ranges, int sizesPerType)
    {
        List<double[]> combinations = [Array.Empty<double>()];
        foreach (var range in ranges)
        {
            var sizes = FallingShares(sizesPerType).Select(share => SizeAt(range, share)).Distinct().ToList();
            combinations = [.. combinations.SelectMany(known => sizes.Select(kwh => (double[])[.. known, kwh]))];
        }

        return combinations;
    }

    /// <summary>For too many types to combine: every type at the same share of its range.</summary>
    private static IEnumerable<double[]> Diagonal(Choice[] ranges, int most) =>
        FallingShares(most)
            .Select(share => Array.ConvertAll(ranges, range => SizeAt(range, share)))
            .DistinctBy(kwh => kwh.Sum());

    private static IEnumerable<double> FallingShares(int count) =>
        Enumerable.Range(0, count).Reverse().Select(step => (double)step / (count - 1));

    private static double SizeAt(Choice range, double share) =>
        range.IsFixed ? range.Min : Math.Round(range.Min + (range.Max - range.Min) * share);
}
