using SimOpt.Planning.Common;
using SimOpt.Planning.Problem;
using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Charging;

/// <summary>Turns the options that a vehicle takes into as few rows as the costs and limits allow.</summary>
internal static class ChargeRows
{
    /// <summary>The rows, in order.</summary>
    /// <param name="fleet">The vehicle's fleet.</param>
    /// <param name="taken">The options, in order.</param>
    /// <param name="plugInFee">What a plug-in costs. If nothing, a charger is not held to save one.</param>
    public static List<Charge> Of(Fleet fleet, List<TakenOption> taken, double plugInFee)
    {
        var laterFirst = new List<Charge>();
        for (var i = taken.Count - 1; i >= 0; i--)
        {
            var (step, option, kwh) = taken[i];
            var row = option.Row(step, kwh);
            var reachesNext = laterFirst is [.., var later] && later.Step == step && later.From == option.Window.To;
            if (!reachesNext || !option.Window.MayContinue)
            {
                laterFirst.Add(row);
                continue;
            }

            // A row that may lie anywhere in its window moves up to the next, so that the vehicle stays plugged in. If
            // another comes before it, it slows down to reach that too.
            var next = laterFirst[^1];
            var staysPlugged = plugInFee > 0 || row.Site.Changeover > 0;
            var isBetweenTwo = i > 0 && taken[i - 1].Touches(taken[i]);
            var from =
                staysPlugged && isBetweenTwo && option.StretchesFreely ? option.Window.From : next.From - row.Seconds;
            row = row with { From = from, To = next.From };
            var whole = row with { To = next.To, Kwh = row.Kwh + next.Kwh };
            if (CanJoin(fleet, option.Stay, row, next, whole))
                laterFirst[^1] = whole;
            else
                laterFirst.Add(row);
        }
        laterFirst.Reverse();
        return laterFirst;
    }

    /// <summary>Whether two rows that touch can be one at an even rate, for no more than rounding.</summary>
    private static bool CanJoin(Fleet fleet, Stay stay, Charge row, Charge next, Charge whole)
    {
        var difference = Math.Abs(row.Kw - next.Kw);
        if (difference < Epsilon.Kw)
            return true;
        if (stay.Site.CountsPower || fleet.Type.ChargingCurve.Count > 0)
            return false;

        var differsByASecond = difference * Math.Min(row.Seconds, next.Seconds) <= Math.Max(row.Kw, next.Kw);
        var saving = row.Premium + next.Premium - whole.Premium + fleet.RowFee(stay.ByDay);
        return differsByASecond || saving >= -Epsilon.Cost;
    }
}
