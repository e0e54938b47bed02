using System.Runtime.CompilerServices;
using SimOpt.Planning.Common;

namespace SimOpt.Planning.Labels;

// Charging. The best way to a level either takes all that is offered, or starts from a corner of the curve: a level
// beyond which the next kWh would have cost more than the offer asks.
internal sealed partial class CurveArena
{
    /// <summary>The cost that stands for levels that no corner reaches. Infinity would spoil the slopes.</summary>
    private const double Unreachable = 1e15;

    /// <summary>The queue of <see cref="TakeFromCorners"/>.</summary>
    private Label[] corners = new Label[64];

    /// <summary>The curve after taking the best of some offers, or none.</summary>
    public Curve Charge(Curve curve, ReadOnlySpan<Offer> offers)
    {
        if (curve.IsEmpty)
            return curve;

        var best = curve;
        foreach (var offer in offers)
        {
            if (offer.Kwh <= Epsilon.Level)
                continue;

            var taken = Take(curve, offer);
            var alwaysPays = offers.Length == 1 && offer is { Price: 0, Fee: 0 } && offer.Top >= Top(curve);
            best = alwaysPays ? taken : Min(best, taken, kwh: 0, offer.Fee);
        }

        return best;
    }

    /// <summary>
    /// How <see cref="Charge"/> reaches a level: with which offer (-1 for none), from which level, at what cost. Ties
    /// charge least.
    /// </summary>
    public (int Offer, double From, double Cost) Explain(Curve curve, ReadOnlySpan<Offer> offers, double level)
    {
        (int Offer, double From, double Cost) best = (-1, level, At(curve, level));
        var lastBelow = Find(curve, level) - 1;
        for (var index = 0; index < offers.Length; index++)
        {
            var offer = offers[index];
            if (level > offer.Top + Epsilon.Level)
                continue;

            var lowest = Math.Max(0, level - offer.Kwh);
            for (var i = lastBelow; i >= curve.Offset && labels[i].Level > lowest; i--)
                Consider(ref best, index, offer, labels[i].Level, labels[i].Cost, level);
            if (lowest < level)
                Consider(ref best, index, offer, lowest, At(curve, lowest), level);
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Consider(
        ref (int Offer, double From, double Cost) best,
        int index,
        Offer offer,
        double from,
        double costBefore,
        double level
    )
    {
        var cost = costBefore + offer.Fee + offer.Price * (level - from);
        if (cost < best.Cost - Epsilon.Cost)
            best = (index, from, cost);
    }

    /// <summary>Whether a label ends in a corner, for energy at some price.</summary>
    private static bool EndsInCorner(ReadOnlySpan<Label> curve, int index, double price)
    {
        var label = curve[index];
        if (label.Slope >= price)
            return false;
        if (index == curve.Length - 1)
            return true;

        var next = curve[index + 1];
        var jumps = next.At(label.Level) > label.Cost + SameCost;
        return jumps || next.Slope >= price;
    }

    /// <summary>The curve of those who take an offer, before its fee.</summary>
    private Curve Take(Curve curve, Offer offer)
    {
        var whole = TakeAll(curve, offer);
        if (offer.Price <= 0)
            return whole;

        var partial = TakeFromCorners(curve, offer);
        return partial.IsEmpty ? whole : Envelope(whole, partial, kwh: 0, cost: 0);
    }

    /// <summary>The curve of those who take all that is offered, or who arrive empty and take what they need.</summary>
    private Curve TakeAll(Curve curve, Offer offer)
    {
        Begin(curve.Count + 1);
        var paid = offer.Price * offer.Kwh;
        var isBelowTop = EmitUpTo(offer.Top, offer.Kwh, Cheapest(curve) + paid, offer.Price);
        for (var i = curve.Offset; isBelowTop && i < curve.End; i++)
        {
            var label = labels[i];
            isBelowTop = EmitUpTo(offer.Top, label.Level + offer.Kwh, label.Cost + paid, label.Slope);
        }

        return Finish();
    }

    /// <summary>
    /// A sliding-window minimum over the corners, each of which serves the levels up to the offer's amount above it.
    /// The queue holds those that may still be best, cheapest first.
    /// </summary>
    private Curve TakeFromCorners(Curve curve, Offer offer)
    {
        Begin(3 * curve.Count + 1);
        if (corners.Length < curve.Count)
            corners = new Label[2 * curve.Count];

        var queue = corners;
        var head = 0;
        var tail = 0;
        double reached = -1;
        var pieces = this[curve];
        for (var i = 0; i < pieces.Length; i++)
        {
            if (!EndsInCorner(pieces, i, offer.Price))
                continue;

            var corner = pieces[i];
            if (!ServeUpTo(corner.Level))
                return Finish();
            if (reached < corner.Level)
            {
                reached = corner.Level;
                if (!EmitUpTo(offer.Top, reached, Unreachable, slope: 0))
                    return Finish();
            }

            while (head < tail && Height(queue[tail - 1]) >= Height(corner))
                tail--;
            queue[tail++] = corner;
        }

        ServeUpTo(double.PositiveInfinity);
        return Finish();

        // Charging from any corner follows a line of one slope, so the lines compare by their heights at level 0.
        double Height(Label corner) => corner.Cost - offer.Price * corner.Level;

        // Emits what the queue offers up to a level, and says whether that stays below the offer's top.
        bool ServeUpTo(double level)
        {
            while (head < tail && reached < level)
            {
                var corner = queue[head];
                var reach = corner.Level + offer.Kwh;
                reached = Math.Min(level, reach);
                var cost = corner.Cost + offer.Price * (reached - corner.Level);
                if (!EmitUpTo(offer.Top, reached, cost, offer.Price))
                    return false;
                if (reached >= reach)
                    head++;
            }

            return true;
        }
    }

    /// <summary>Emits a label cut off at <paramref name="top"/>, and says whether it stays below that.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool EmitUpTo(double top, double level, double cost, double slope)
    {
        if (level < top)
        {
            Emit(level, cost, slope);
            return true;
        }

        Emit(top, cost - slope * (level - top), slope);
        return false;
    }
}
