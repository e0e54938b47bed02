using SimOpt.Planning.Common;

namespace SimOpt.Planning.Sites;

/// <summary>Finds the plug-ins among one vehicle's charges: runs of them that follow without a gap.</summary>
internal static class PlugIns
{
    /// <summary>
    /// A plug-in that gives less is petty. It is a little over 1 kWh, so that rounding leaves it there.
    /// </summary>
    public const double LeastKwh = 1.001;

    /// <summary>More than any vehicle could make, and small enough to be added to.</summary>
    private const int Unlimited = int.MaxValue / 2;

    /// <summary>Whether the vehicle is unplugged after one of its charges.</summary>
    public static bool EndsOne(IReadOnlyList<Charge> charges, int index) =>
        index + 1 == charges.Count || !charges[index].IsFollowedBy(charges[index + 1]);

    /// <summary>The positions of each plug-in's charges.</summary>
    public static IEnumerable<Range> In(IReadOnlyList<Charge> charges)
    {
        var first = 0;
        for (var last = 0; last < charges.Count; last++)
        {
            if (!EndsOne(charges, last))
                continue;
            yield return first..(last + 1);
            first = last + 1;
        }
    }

    /// <summary>How many more <c>max_plug_ins</c> allows, which is negative if they are too many.</summary>
    public static int Left(IReadOnlyList<Charge> charges, Rules rules) =>
        rules.MaxPlugIns is { } most ? most - In(charges).Count() : Unlimited;

    /// <summary>The changeovers after the plug-ins, each as a charge without energy.</summary>
    public static IEnumerable<Charge> Changeovers(IReadOnlyList<Charge> charges) =>
        charges
            .Where((charge, index) => charge.Site.Changeover > 0 && !charge.IsShare && EndsOne(charges, index))
            .Select(last => last with { From = last.To, To = last.To + last.Site.Changeover, Kwh = 0 });

    /// <summary>The number of plug-ins, of which a petty one counts twice.</summary>
    public static int Nuisance(IReadOnlyList<Charge> charges) =>
        Amounts(charges).Sum(kwh => kwh < LeastKwh - Epsilon.Kwh ? 2 : 1);

    /// <summary>The energy of each plug-in.</summary>
    public static IEnumerable<double> Amounts(IReadOnlyList<Charge> charges) =>
        In(charges).Select(plugIn => charges.Take(plugIn).Sum(charge => charge.Kwh));
}
