using SimOpt.Planning.Common;
using SimOpt.Planning.Duties;
using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Charging;

/// <summary>
/// Joins the pieces of broken stays. It takes one such stay and a few that are in its way off the chargers, and puts
/// them back, the broken one first. Every stay keeps its energy, and the same duties always give the same result.
/// </summary>
internal sealed class Repacker
{
    private static readonly ChargingTuning Tuning = ChargingTuning.Default;

    private readonly Bookings bookings;
    private readonly double reluctance;

    /// <summary>By vehicle, how many more plug-ins <c>max_plug_ins</c> allows it.</summary>
    private readonly int[] plugInsLeft;

    private readonly StageGraph graph = new();
    private readonly Random random = new(1);

    private Repacker(IReadOnlyList<ChargedDuty> duties, Bookings bookings, double reluctance)
    {
        this.bookings = bookings;
        this.reluctance = reluctance;
        plugInsLeft = [.. duties.Select(duty => PlugIns.Left(duty.Charges, duty.Instance.Timetable.Scenario.Rules))];
    }

    /// <summary>The duties with fewer breaks, in the same order.</summary>
    /// <param name="duties">The duties.</param>
    /// <param name="bookings">Their charges and the sites' sizes. They follow each change.</param>
    /// <param name="reluctance">What it may cost to save one plug-in, beyond its fee.</param>
    /// <param name="budget">When to stop.</param>
    public static ChargedDuty[] Run(
        IReadOnlyList<ChargedDuty> duties,
        Bookings bookings,
        double reluctance,
        Budget budget
    )
    {
        var repacker = new Repacker(duties, bookings, reluctance);
        var stays = duties.SelectMany(MovableStay.Of).ToList();
        var bySite = stays.GroupBy(stay => stay.Stay.Site.Place).Select(site => site.ToList());
        var broken = bySite.Where(site => site.Exists(stay => stay.Breaks > 0)).ToList();
        for (var round = 0; round < Tuning.RepackingRounds && !budget.IsSpent; round++)
        {
            foreach (var site in broken)
                repacker.TryEach(site, budget);
        }
        return MovableStay.Rewrite(duties, stays);
    }

    private void TryEach(List<MovableStay> site, Budget budget)
    {
        foreach (var stay in site.Where(stay => stay.Breaks > 0).TakeWhile(_ => !budget.IsSpent))
            Try([stay, .. InTheWay(stay, site)]);
    }

    /// <summary>
    /// A few stays whose charges start or end nearest to where one of the stay's own does, for they have the same
    /// charger before or after it. Some others from its time are mixed in.
    /// </summary>
    private IEnumerable<MovableStay> InTheWay(MovableStay stay, List<MovableStay> site)
    {
        int Distance(MovableStay other) =>
            other.Rows.Min(row =>
                stay.Rows.Min(own => Math.Min(Math.Abs(row.From - own.To), Math.Abs(own.From - row.To)))
            );

        var overlapping = site.Where(other =>
            other.Vehicle != stay.Vehicle && other.Rows[0].From < stay.Stay.To && other.Rows[^1].To > stay.Stay.From
        );
        var nearest = overlapping.OrderBy(Distance).DistinctBy(other => other.Vehicle).ToList();
        var count = Math.Min(nearest.Count, random.Next(1, Tuning.MostRepacked + 1));
        for (var picked = 0; picked < count; picked++)
        {
            var rank = (int)(nearest.Count * Math.Pow(random.NextDouble(), Tuning.NearnessPower));
            yield return nearest[rank];
            nearest.RemoveAt(rank);
        }
    }

    /// <summary>Puts some stays back in order, and keeps that unless it is worse.</summary>
    private void Try(List<MovableStay> stays)
    {
        stays.ForEach(stay => bookings.Release(stay.Rows));
        var moved = new List<(MovableStay Stay, List<Charge> Rows)>();
        foreach (var stay in stays)
        {
            if (stay.Cheapest(graph, bookings, Math.Max(reluctance, Tuning.PlugInToken)) is not { } rows)
                break;
            bookings.Book(rows);
            moved.Add((stay, rows));
        }

        if (moved.Count == stays.Count && IsNoWorse(moved) && moved.TrueForAll(KeepsRules))
        {
            foreach (var (stay, rows) in moved)
            {
                plugInsLeft[stay.Vehicle] -= MorePlugIns(stay, rows);
                stay.Rows = rows;
            }
            return;
        }

        moved.ForEach(move => bookings.Release(move.Rows));
        stays.ForEach(stay => bookings.Book(stay.Rows));
    }

    private bool IsNoWorse(List<(MovableStay Stay, List<Charge> Rows)> moved)
    {
        var morePlugging = moved.Sum(move => PlugIns.Nuisance(move.Rows) - PlugIns.Nuisance(move.Stay.Rows));
        var moreCost = moved.Sum(move => move.Stay.Cost(move.Rows) - move.Stay.Cost(move.Stay.Rows));
        return morePlugging <= 0 && moreCost + reluctance * morePlugging <= Epsilon.Cost;
    }

    private bool KeepsRules((MovableStay Stay, List<Charge> Rows) move)
    {
        var (stay, rows) = move;
        return MorePlugIns(stay, rows) <= Math.Max(0, plugInsLeft[stay.Vehicle])
            && rows.TrueForAll(row => bookings[row.Site].HasChargersThroughout(row.From, row.To));
    }

    private static int MorePlugIns(MovableStay stay, List<Charge> rows) => PlugIns.In(rows).Count() - stay.Breaks - 1;
}
