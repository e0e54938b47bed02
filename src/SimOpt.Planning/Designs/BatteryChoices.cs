using SimOpt.Planning.Bounds;
using SimOpt.Planning.Common;
using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Designs;

/// <summary>Lists the battery sizes with which every trip can be run, lowest bound first.</summary>
internal sealed class BatteryChoices
{
    /// <summary>Of more combinations than this, an even sample is taken.</summary>
    private const int Most = 1000;

    private readonly Timetable timetable;
    private readonly FlowBound flow;

    public BatteryChoices(Timetable timetable, FlowBound flow)
    {
        (this.timetable, this.flow) = (timetable, flow);
        var types = timetable.Scenario.VehicleTypes;
        var sizes = Sizes(types);
        IEnumerable<double[]> combinations =
        [
            [],
        ];
        foreach (var ofType in sizes)
            combinations = combinations.SelectMany(known => ofType.Select(kwh => (double[])[.. known, kwh]));
        All =
        [
            .. combinations
                .Select(kwh => new BatteryChoice(kwh, Bound(kwh, alone: true)))
                .Where(choice => double.IsFinite(choice.Bound))
                .OrderBy(choice => choice.Bound),
        ];
        var sampled = types
            .Zip(sizes)
            .Any(pair => pair.Second.Length <= pair.First.BatteryKwh.Max - pair.First.BatteryKwh.Min);
        OmittedBound = sampled
            ? Bound([.. types.Select(type => type.BatteryKwh.Min)], alone: false)
            : double.PositiveInfinity;
    }

    public List<BatteryChoice> All { get; }

    /// <summary>A bound for the combinations that a sample leaves out.</summary>
    public double OmittedBound { get; }

    /// <summary>The sizes to try for each type, in rising order.</summary>
    public static double[][] Sizes(IReadOnlyList<VehicleType> types)
    {
        var each = (int)Math.Max(2, Math.Pow(Most, 1.0 / Math.Max(1, types.Count(type => !type.BatteryKwh.IsFixed))));
        return
        [
            .. types
                .Select(type => type.BatteryKwh)
                .Select(range =>
                    range.IsFixed
                        ? [range.Min]
                        : Enumerable
                            .Range(0, each)
                            .Select(i => Math.Round(range.Min + (range.Max - range.Min) * i / (each - 1)))
                            .Distinct()
                            .ToArray()
                ),
        ];
    }

    /// <summary>A bound for some batteries alone, or for all larger ones too.</summary>
    private double Bound(double[] kwh, bool alone)
    {
        Fleet[] fleets = [.. kwh.Select((size, number) => new Fleet(timetable, number, size))];
        double cost = 0,
            energy = 0;
        foreach (var trip in timetable.Trips)
        {
            var platoons = fleets
                .Select(fleet => Seat.Of(timetable.Index, trip, fleet, 0))
                .Where(roles => roles.Length > 0 && (!alone || roles.All(seat => seat.Fits)))
                .ToList();
            if (platoons.Count == 0)
                return double.PositiveInfinity;
            cost += platoons.Min(roles => roles.Sum(seat => seat.Needed * seat.Cost(timetable)));
            energy += platoons.Min(roles => roles.Sum(seat => seat.Needed * seat.NominalKwh));
        }

        // Energy beyond the batteries is charged by day, for a price. Each vehicle's battery is then a credit against
        // its own cost.
        var (perDay, usable) = (
            fleets.Min(fleet => fleet.PerDay),
            Math.Max(Epsilon.Level, fleets.Max(fleet => fleet.Usable))
        );
        var perKwh = alone ? Math.Min(fleets.Min(LeastPerDayKwh), perDay / usable) : 0;
        var vehicles = Math.Max(flow.CostAt(perDay), flow.CostAt(perDay - perKwh * usable) + perKwh * energy);
        return vehicles + cost + SupplyBound.Of(timetable, energy);
    }

    /// <summary>The least that a kWh costs in time and fees if it is charged before a vehicle's last trip.</summary>
    private double LeastPerDayKwh(Fleet fleet) =>
        timetable.Scenario.Sites.Where(site => site.Chargers.Max > 0).Select(site => site.PowerKw).Append(0).Max()
            is > 0
                and var kw
            ? fleet.PerChargingSecond * Timetable.Hour / kw + fleet.PerCharge / Math.Max(Epsilon.Level, fleet.Usable)
            : 0;
}
