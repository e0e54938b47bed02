using SimOpt.Planning.Common;

namespace SimOpt.Planning.Labels;

// Dominance: the lower envelope of two curves.
internal sealed partial class CurveArena
{
    /// <summary>Labels of two curves that end within this many kWh of each other end together.</summary>
    private const double SameEnd = Epsilon.Level / 100;

    /// <summary>
    /// The better of <paramref name="known"/>, and <paramref name="other"/> after spending some energy and money. It is
    /// <paramref name="known"/> itself if that is nowhere beaten.
    /// </summary>
    public Curve Min(Curve known, Curve other, double kwh = 0, double cost = 0)
    {
        if (other.IsEmpty || Top(other) < kwh - Epsilon.Level)
            return known;

        // Curves rise, so one is dominated if its highest level can be had for its lowest cost.
        var isDominated = !known.IsEmpty && At(known, Top(other) - kwh) <= Cheapest(other) + cost + SameCost;
        return isDominated ? known : Envelope(known, other, kwh, cost);
    }

    /// <summary>Walks up both curves, one stretch of levels at a time, on each of which both are straight.</summary>
    private Curve Envelope(Curve known, Curve other, double kwh, double cost)
    {
        Begin(2 * (known.Count + other.Count));
        var all = labels;
        var nextKnown = known.Offset;
        var nextOther = other.Offset;
        while (all[nextOther].Level < kwh - Epsilon.Level)
            nextOther++;

        var otherIsEverCheaper = false;
        double from = 0;
        while (nextKnown < known.End && nextOther < other.End)
        {
            var knownLabel = all[nextKnown];
            var otherLabel = all[nextOther];
            var otherLevel = otherLabel.Level > kwh ? otherLabel.Level - kwh : 0;
            var to = knownLabel.Level < otherLevel ? knownLabel.Level : otherLevel;
            var knownCost = knownLabel.At(to);
            var otherCost = otherLabel.At(to + kwh) + cost;

            // What the other curve saves, at each end of the stretch.
            var savingAtEnd = knownCost - otherCost;
            var savingAtStart = savingAtEnd - (knownLabel.Slope - otherLabel.Slope) * (to - from);
            if (savingAtStart <= SameCost && savingAtEnd <= SameCost)
            {
                Emit(to, knownCost, knownLabel.Slope);
            }
            else if (savingAtStart >= -SameCost && savingAtEnd >= -SameCost)
            {
                Emit(to, otherCost, otherLabel.Slope);
                otherIsEverCheaper = true;
            }
            else
            {
                var crossing = from + (to - from) * savingAtStart / (savingAtStart - savingAtEnd);
                var knownComesFirst = savingAtStart < 0;
                Emit(crossing, knownLabel.At(crossing), knownComesFirst ? knownLabel.Slope : otherLabel.Slope);
                Emit(to, Math.Min(knownCost, otherCost), knownComesFirst ? otherLabel.Slope : knownLabel.Slope);
                otherIsEverCheaper = true;
            }

            from = to;
            nextKnown += knownLabel.Level <= to + SameEnd ? 1 : 0;
            nextOther += otherLevel <= to + SameEnd ? 1 : 0;
        }

        var otherReachesHigher = nextOther < other.End;
        if (!otherIsEverCheaper && !otherReachesHigher)
        {
            Size = newest;
            return known;
        }

        for (var i = nextKnown; i < known.End; i++)
            Emit(all[i].Level, all[i].Cost, all[i].Slope);
        for (var i = nextOther; i < other.End; i++)
            Emit(Math.Max(0, all[i].Level - kwh), all[i].Cost + cost, all[i].Slope);
        return Finish();
    }
}
