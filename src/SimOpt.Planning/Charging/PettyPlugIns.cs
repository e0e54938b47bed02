using SimOpt.Planning.Common;
using SimOpt.Planning.Duties;
using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Charging;

/// <summary>
/// Mends the plug-ins that would give less than <see cref="PlugIns.LeastKwh"/>. One is raised to that amount if this
/// costs no more than the plug-in itself, and later charges take as much less. One that would only save wages is raised
/// or else left out.
/// </summary>
/// <param name="itinerary">The vehicle's drives.</param>
/// <param name="plugInFee">What a plug-in costs.</param>
internal sealed class PettyPlugIns(Itinerary itinerary, double plugInFee)
{
    private readonly List<TakenOption> mended = [];
    private double level = itinerary.Fleet.Usable;
    private int driven;

    /// <summary>What the battery holds beyond the level that was planned for it.</summary>
    private double surplus;

    public List<TakenOption> Mend(List<TakenOption> taken)
    {
        if (taken.TrueForAll(row => row.Kwh >= PlugIns.LeastKwh))
            return taken;

        var first = 0;
        for (var last = 0; last < taken.Count; last++)
        {
            if (last + 1 < taken.Count && taken[last].Touches(taken[last + 1]))
                continue;
            AddPlugIn(taken[first..(last + 1)]);
            first = last + 1;
        }
        return mended;
    }

    private void AddPlugIn(List<TakenOption> rows)
    {
        for (; driven <= rows[0].Step; driven++)
            level -= itinerary.Kwh(itinerary.Steps[driven]);

        var planned = rows.Sum(row => row.Kwh);
        var lacking = PlugIns.LeastKwh - planned;
        var change =
            lacking <= 0 ? -Math.Min(surplus, -lacking)
            : IsWorthRaising(rows, lacking) ? lacking
            : 0;
        var resized = Resized(rows, change);

        var kwh = resized.Sum(row => row.Kwh);
        var isNeeded = rows[0].Option.IsAtForcedStop || Math.Min(planned, kwh) > Epsilon.Kwh;
        if (!isNeeded && kwh < PlugIns.LeastKwh - Epsilon.Kwh)
        {
            surplus -= planned;
            return;
        }

        mended.AddRange(resized);
        level += kwh;
        surplus += kwh - planned;
    }

    private bool IsWorthRaising(List<TakenOption> rows, double kwh)
    {
        var option = rows[0].Option;
        var savesWages = option.PlugRate < 0 && !option.IsAtForcedStop;
        return savesWages || kwh * rows.Max(row => row.Option.Rest.Price) <= plugInFee + Epsilon.Cost;
    }

    /// <summary>The rows with some more or less energy, the first ones first, as far as each can give it.</summary>
    private List<TakenOption> Resized(List<TakenOption> rows, double change)
    {
        var reached = level;
        var resized = new List<TakenOption>(rows.Count);
        foreach (var row in rows)
        {
            var kwh = Math.Clamp(row.Kwh + change, 0, row.Option.MostKwh(reached));
            change -= kwh - row.Kwh;
            reached += kwh;
            resized.Add(row with { Kwh = kwh });
        }
        return resized;
    }
}
