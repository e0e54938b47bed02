using SimOpt.Planning.Common;
using SimOpt.Planning.Problem;
using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Charging;

/// <summary>Turns the options that a vehicle takes into as few rows as the costs and limits allow.</summary>
internal static class ChargeRows
{
    public static List<Charge> Of(Fleet fleet, List<(int Step, ChargeOption Option, double Kwh)> taken)
    {
        var laterFirst = new List<Charge>();
        foreach (var (step, option, kwh) in Enumerable.Reverse(taken))
        {
            var row = option.Row(step, kwh);
            var reachesNext = laterFirst is [.., var later] && later.Step == step && later.From == option.Window.To;
            if (!reachesNext || !option.Window.MayContinue)
            {
                laterFirst.Add(row);
                continue;
            }

            // A row that may lie anywhere in its window moves up to the next, so that the vehicle stays plugged in.
            var next = laterFirst[^1];
            row = row with { From = next.From - row.Seconds, To = next.From };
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
        var saving = row.Premium + next.Premium - whole.Premium + fleet.ChargeFee(stay.ByDay);
        return differsByASecond || saving >= -Epsilon.Cost;
    }
}
