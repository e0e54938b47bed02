using SimOpt.Planning.Duties;
using SimOpt.Planning.Instances;
using SimOpt.Planning.Labels;
using SimOpt.Planning.Problem;
using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Charging;

/// <summary>
/// Finds the cheapest charges for one itinerary in what the bookings allow free, to the second and under every rule.
/// Not thread-safe.
/// </summary>
internal sealed class ChargePlacer(Instance instance, Bookings bookings)
{
    /// <summary>
    /// A token cost for each row, so that of equally cheap ways to charge the one with the fewest plugs wins.
    /// </summary>
    private const double RowFee = 1e-4;

    /// <summary>A battery with a curve changes its rate at most this often.</summary>
    private const int TaperSeconds = 300;

    private readonly Timetable timetable = instance.Timetable;
    private readonly CurveArena arena = new();
    private readonly List<Stage> stages = [];

    /// <summary>The duty, or null if the battery cannot last. Nothing is booked.</summary>
    /// <param name="itinerary">Where the vehicle drives.</param>
    /// <param name="keepKwh">The level to keep after each drive, or as much of it as can be charged by then.</param>
    public ChargedDuty? Place(Itinerary itinerary, double keepKwh = 0)
    {
        var fleet = itinerary.Fleet;
        var stays = itinerary.Stays(instance).ToDictionary(stay => stay.Step);
        stages.Clear();
        arena.Size = 0;
        stages.Add(new Stage(arena.Flat(fleet.Usable, 0), -1, 0, default, default, []));
        for (var step = 0; step < itinerary.Steps.Length; step++)
        {
            var kwh = itinerary.Kwh(itinerary.Steps[step]);
            var driven = arena.Min(default, stages[^1].Curve, kwh);
            if (driven.IsEmpty)
                return null;
            var floor = Math.Min(keepKwh, arena.Top(driven));
            stages.Add(new Stage(arena.AtLeast(driven, floor), stages.Count - 1, kwh, default, default, [], floor));
            if (stays.TryGetValue(step, out var stay))
                AddBlocks(fleet, stay);
        }

        var level = timetable.Repeats ? fleet.Usable : 0;
        if (double.IsInfinity(arena.At(stages[^1].Curve, level)))
            return null;
        return Standing.Settle(instance, bookings, itinerary, Trace(fleet, level));
    }

    private static List<FreeWindow> Taper(List<FreeWindow> blocks, int least) =>
        [
            .. blocks.SelectMany(block =>
            {
                var parts = Math.Max(1, block.Seconds / least);
                int Edge(int part) => block.From + (int)((long)block.Seconds * part / parts);
                return Enumerable.Range(0, parts).Select(part => block with { From = Edge(part), To = Edge(part + 1) });
            }),
        ];

    private void AddBlocks(Fleet fleet, Stay stay)
    {
        var slotted = stay.ByDay && timetable.Slots is not null;
        var blocks = FreeWindow.Legal(timetable, bookings[stay.Site], stay);
        var tapers = !slotted && fleet.Bands(stay.Site.PowerKw).Length > 1;
        if (
            tapers
            && !(
                stay.ByDay
                && fleet.PerCharge > 0
                && blocks.Count > 0
                && blocks.Max(block => block.Seconds) < 2 * TaperSeconds
            )
        )
            blocks = Taper(blocks, Math.Max(TaperSeconds, timetable.MinCharge));

        // Charging away from a depot takes the place of standing there, which has its own cost.
        var perSecond = Math.Max(
            0,
            (stay.ByDay ? fleet.PerChargingSecond : 0) - (stay.Site.Definition.Depot ? 0 : fleet.PerWaitingSecond)
        );
        var fee = (tapers ? 0 : RowFee) + (stay.ByDay ? fleet.PerCharge : 0);
        var arrival = stages.Count - 1;
        foreach (var block in blocks)
        {
            var offers = Array.ConvertAll(fleet.Bands(block.Kw), band =>
                slotted
                    ? new Offer(
                        band.KwhPerSecond * block.Seconds,
                        block.Premium,
                        band.Top,
                        fee + perSecond * block.Seconds
                    )
                    : new Offer(
                        band.KwhPerSecond * block.Seconds,
                        block.Premium + perSecond / band.KwhPerSecond,
                        band.Top,
                        fee
                    )
            );
            var before = stages.Count - 1;
            while (before > arrival && stages[before].Window.To > block.From)
                before--;
            var curve = arena.Charge(stages[before].Curve, offers);
            stages.Add(
                new Stage(
                    before == stages.Count - 1 ? curve : arena.Min(stages[^1].Curve, curve),
                    before,
                    0,
                    stay,
                    block,
                    offers
                )
            );
        }
    }

    private List<Charge> Trace(Fleet fleet, double level)
    {
        var charges = new List<Charge>();
        for (var index = stages.Count - 1; index > 0; )
        {
            var stage = stages[index];
            var (offer, from, cost) = arena.Explain(stages[stage.Before].Curve, stage.Offers, level);
            if (offer < 0 || arena.At(stages[index - 1].Curve, level) <= cost)
            {
                (index, level) = (index - 1, Math.Max(level, stage.Floor) + stage.Kwh);
                continue;
            }

            var (block, kwh) = (stage.Window, level - from);
            var needed = (int)Math.Ceiling(block.Seconds * kwh / stage.Offers[offer].Kwh - 1e-6);
            var slotted = stage.Stay.ByDay && timetable.Slots is not null;
            var seconds = slotted ? block.Seconds : Math.Clamp(needed, Math.Max(1, timetable.MinCharge), block.Seconds);
            var charge = new Charge(stage.Stay.Step, stage.Stay.Site, block.From, block.From + seconds, kwh);
            if (!slotted && charges is [.., var next] && next.Step == charge.Step && next.From == block.To)
                JoinOrAdd(charges, charge with { From = block.To - seconds, To = block.To }, fleet, stage.Stay);
            else
                charges.Add(charge);
            (index, level) = (stage.Before, from);
        }

        charges.Reverse();
        return charges;
    }

    /// <summary>Makes one row of two that touch, where an even rate costs the same or saves a fee.</summary>
    private void JoinOrAdd(List<Charge> laterFirst, Charge charge, Fleet fleet, Stay stay)
    {
        var next = laterFirst[^1];
        var whole = charge with { To = next.To, Kwh = charge.Kwh + next.Kwh };
        var tariff = timetable.Scenario.Tariff;
        double Bill(Charge row) => timetable.Scenario.Weights.Electricity * row.Kwh * tariff.Mean(row.From, row.To);
        var saved = Bill(charge) + Bill(next) - Bill(whole) + (stay.ByDay ? fleet.PerCharge : 0);
        var roundingOnly =
            Math.Abs(charge.Kw - next.Kw) * Math.Min(charge.To - charge.From, next.To - next.From)
            <= Math.Max(charge.Kw, next.Kw);
        var exact = Math.Abs(charge.Kw - next.Kw) < 1e-6;
        var unconstrained = !stay.Site.CountsPower && fleet.Type.ChargingCurve.Count == 0;
        if (exact || (unconstrained && (roundingOnly || saved >= -1e-9)))
            laterFirst[^1] = whole;
        else
            laterFirst.Add(charge);
    }

    /// <summary>
    /// The labels after one more drive of <c>Kwh</c>, or one more block, which can be taken straight after stage
    /// <c>Before</c>.
    /// </summary>
    private readonly record struct Stage(
        Curve Curve,
        int Before,
        double Kwh,
        Stay Stay,
        FreeWindow Window,
        Offer[] Offers,
        double Floor = 0
    );
}
