using System.Runtime.CompilerServices;
using SimOpt.Planning.Common;

namespace SimOpt.Planning.Labels;

/// <summary>
/// The arithmetic of label setting with partial charging. A label is a line, not a point, so how much to charge is
/// never rounded or guessed: dominance is the lower envelope of the lines. Labels live in one reusable array, since
/// pricing makes millions. Not thread-safe.
/// </summary>
internal sealed class CurveArena
{
    private const double CostSlack = 1e-7;
    private const double Unreachable = 1e15;

    private Label[] labels = new Label[1024];
    private int[] anchors = new int[64];
    private int start;

    /// <summary>The number of labels held. Set it back to drop all later curves.</summary>
    public int Size { get; set; }

    public ReadOnlySpan<Label> this[Curve curve] => labels.AsSpan(curve.Offset, curve.Count);

    /// <summary>Any level up to <paramref name="level"/>, at one cost.</summary>
    public Curve Flat(double level, double cost)
    {
        Begin(1);
        Emit(level, cost, 0);
        return End();
    }

    /// <summary>The curve of those who must hold a level that it reaches: any lower one costs the same.</summary>
    public Curve AtLeast(Curve curve, double level)
    {
        if (level <= Epsilon.Level)
            return curve;
        Begin(curve.Count + 1);
        Emit(level, At(curve, level), 0);
        for (var i = Find(curve, level + 2 * Epsilon.Level); i < curve.Offset + curve.Count; i++)
            Emit(labels[i].Level, labels[i].Cost, labels[i].Slope);
        return End();
    }

    public double Top(Curve curve) => labels[curve.Offset + curve.Count - 1].Level;

    public double Cheapest(Curve curve) => labels[curve.Offset].At(0);

    /// <summary>The cost of at least a level; infinite if that is out of reach.</summary>
    public double At(Curve curve, double level) =>
        Find(curve, level) is var found && found < curve.Offset + curve.Count
            ? labels[found].At(level)
            : double.PositiveInfinity;

    /// <summary>
    /// The better of <paramref name="known"/>, and <paramref name="other"/> after spending some energy and money. It is
    /// <paramref name="known"/> itself if that is nowhere beaten.
    /// </summary>
    public Curve Min(Curve known, Curve other, double kwh = 0, double cost = 0)
    {
        if (
            other.IsEmpty
            || Top(other) < kwh - Epsilon.Level
            || (!known.IsEmpty && At(known, Top(other) - kwh) <= Cheapest(other) + cost + CostSlack)
        )
            return known;
        return Envelope(known, other, kwh, cost);
    }

    private Curve Envelope(Curve known, Curve other, double kwh, double cost)
    {
        Begin(2 * (known.Count + other.Count));
        var all = labels;
        int i = known.Offset,
            iEnd = i + known.Count,
            j = other.Offset,
            jEnd = j + other.Count;
        while (all[j].Level < kwh - Epsilon.Level)
            j++;
        var gains = false;
        for (double from = 0; i < iEnd && j < jEnd; )
        {
            var (a, b) = (all[i], all[j]);
            var bLevel = b.Level > kwh ? b.Level - kwh : 0;
            var to = a.Level < bLevel ? a.Level : bLevel;
            var (aCost, bCost) = (a.At(to), b.At(to + kwh) + cost);
            var gapAtEnd = aCost - bCost;
            var gapAtStart = gapAtEnd - (a.Slope - b.Slope) * (to - from);
            if (gapAtStart <= CostSlack && gapAtEnd <= CostSlack)
            {
                Emit(to, aCost, a.Slope);
            }
            else if (gapAtStart >= -CostSlack && gapAtEnd >= -CostSlack)
            {
                Emit(to, bCost, b.Slope);
                gains = true;
            }
            else
            {
                var cross = from + (to - from) * gapAtStart / (gapAtStart - gapAtEnd);
                Emit(cross, a.At(cross), gapAtStart < 0 ? a.Slope : b.Slope);
                Emit(to, Math.Min(aCost, bCost), gapAtStart < 0 ? b.Slope : a.Slope);
                gains = true;
            }

            from = to;
            i += a.Level <= to + Epsilon.Level / 100 ? 1 : 0;
            j += bLevel <= to + Epsilon.Level / 100 ? 1 : 0;
        }

        if (!gains && j == jEnd)
        {
            Size = start;
            return known;
        }

        for (; i < iEnd; i++)
            Emit(all[i].Level, all[i].Cost, all[i].Slope);
        for (; j < jEnd; j++)
            Emit(Math.Max(0, all[j].Level - kwh), all[j].Cost + cost, all[j].Slope);
        return End();
    }

    /// <summary>The curve after taking the best of some offers, or none.</summary>
    public Curve Charge(Curve curve, ReadOnlySpan<Offer> offers)
    {
        var best = curve;
        foreach (var offer in offers)
        {
            if (curve.IsEmpty || offer.Kwh <= Epsilon.Level)
                continue;

            // The best charge takes all that is offered, or starts where a label ends and the next kWh would cost more
            // than the offer.
            var whole = TakeAll(curve, offer);
            if (offer.Price > 0 && TakeFromCorners(curve, offer) is { IsEmpty: false } partial)
                whole = Envelope(whole, partial, 0, 0);
            best =
                offer is { Price: 0, Fee: 0 } && offers.Length == 1 && offer.Top >= Top(curve)
                    ? whole
                    : Min(best, whole, 0, offer.Fee);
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
        var pieces = this[curve];
        for (var index = 0; index < offers.Length; index++)
        {
            var offer = offers[index];
            if (level > offer.Top + Epsilon.Level)
                continue;
            var lowest = Math.Max(0, level - offer.Kwh);
            for (var piece = Find(curve, level) - curve.Offset - 1; piece >= -1; piece--)
            {
                var from = piece >= 0 ? Math.Max(lowest, pieces[piece].Level) : lowest;
                if (from >= level)
                    continue;
                var cost =
                    (from > lowest ? pieces[piece].Cost : At(curve, from)) + offer.Fee + offer.Price * (level - from);
                if (cost < best.Cost - 10 * CostSlack)
                    best = (index, from, cost);
                if (from == lowest)
                    break;
            }
        }

        return best;
    }

    /// <summary>
    /// Moves a curve down to <paramref name="mark"/> and drops everything after it, with the labels that cost
    /// <paramref name="limit"/> or more.
    /// </summary>
    public Curve Keep(Curve curve, int mark, double limit)
    {
        Size = mark;
        if (curve.Offset < mark)
            return curve;
        double from = 0;
        foreach (var label in this[curve])
        {
            if (label.At(from) >= limit)
                break;
            (labels[Size++], from) = (label, label.Level);
        }

        return new Curve(mark, Size - mark);
    }

    /// <summary>
    /// Joins neighbouring labels of the newest curve into one line wherever that errs by at most
    /// <paramref name="blur"/>. Its top stays exact.
    /// </summary>
    public Curve Blur(Curve curve, double blur)
    {
        Size = curve.Offset;
        double from = 0,
            lineFrom = 0,
            lineCost = 0,
            flattest = 0,
            steepest = 0;
        foreach (var label in this[curve])
        {
            // The line's slope must stay within a cone that every corner passed so far narrows.
            var (entry, run) = (label.At(from), Math.Max(Epsilon.Level, from - lineFrom));
            if (Size > curve.Offset)
            {
                flattest = Math.Max(flattest, (entry - blur - lineCost) / run);
                steepest = Math.Min(steepest, (labels[Size - 1].Cost + blur - lineCost) / run);
            }

            var slope = (label.Cost - lineCost) / Math.Max(Epsilon.Level, label.Level - lineFrom);
            if (Size > curve.Offset && flattest <= slope && slope <= steepest)
                labels[Size - 1] = label with { Slope = slope };
            else
                (labels[Size++], lineFrom, lineCost, flattest, steepest) = (
                    label,
                    from,
                    entry,
                    0,
                    double.PositiveInfinity
                );
            from = label.Level;
        }

        return new Curve(curve.Offset, Size - curve.Offset);
    }

    /// <summary>The position of the first label that reaches a level, or else the curve's end.</summary>
    private int Find(Curve curve, double level)
    {
        var (low, high) = (curve.Offset, curve.Offset + curve.Count);
        while (low < high)
        {
            var middle = (low + high) >> 1;
            if (labels[middle].Level < level - Epsilon.Level)
                low = middle + 1;
            else
                high = middle;
        }

        return low;
    }

    private Curve TakeAll(Curve curve, Offer offer)
    {
        Begin(curve.Count + 1);
        var paid = offer.Price * offer.Kwh;
        if (EmitUpTo(offer.Top, offer.Kwh, Cheapest(curve) + paid, offer.Price))
        {
            foreach (var label in this[curve])
            {
                if (!EmitUpTo(offer.Top, label.Level + offer.Kwh, label.Cost + paid, label.Slope))
                    break;
            }
        }

        return End();
    }

    /// <summary>
    /// A sliding-window minimum over the corners, each of which serves the levels up to the offer's amount above it.
    /// </summary>
    private Curve TakeFromCorners(Curve curve, Offer offer)
    {
        Begin(3 * curve.Count + 1);
        if (anchors.Length < curve.Count)
            anchors = new int[2 * curve.Count];
        var pieces = this[curve];
        int head = 0,
            tail = 0;
        double reached = -1;
        for (var i = 0; i <= pieces.Length; i++)
        {
            var last = i == pieces.Length;
            if (
                !last
                && (
                    pieces[i].Slope >= offer.Price
                    || (
                        i + 1 < pieces.Length
                        && pieces[i + 1].Slope < offer.Price
                        && pieces[i + 1].At(pieces[i].Level) <= pieces[i].Cost + CostSlack
                    )
                )
            )
            {
                continue;
            }

            var until = last ? double.PositiveInfinity : pieces[i].Level;
            while (head < tail && reached < until)
            {
                var corner = pieces[anchors[head]];
                reached = Math.Min(until, corner.Level + offer.Kwh);
                if (!EmitUpTo(offer.Top, reached, corner.Cost + offer.Price * (reached - corner.Level), offer.Price))
                    return End();
                head += reached >= corner.Level + offer.Kwh ? 1 : 0;
            }

            if (last || (reached < until && !EmitUpTo(offer.Top, reached = until, Unreachable, 0)))
                break;
            var height = pieces[i].Cost - offer.Price * pieces[i].Level;
            while (
                head < tail && pieces[anchors[tail - 1]].Cost - offer.Price * pieces[anchors[tail - 1]].Level >= height
            )
                tail--;
            anchors[tail++] = i;
        }

        return End();
    }

    private void Begin(int most)
    {
        if (Size + most > labels.Length)
            Array.Resize(ref labels, 2 * (Size + most));
        start = Size;
    }

    private Curve End() => new(start, Size - start);

    /// <summary>Emits a label cut off at <paramref name="top"/>, and says whether there is room for more.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool EmitUpTo(double top, double level, double cost, double slope)
    {
        if (level < top)
            Emit(level, cost, slope);
        else
            Emit(top, cost - slope * (level - top), slope);
        return level < top;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Emit(double level, double cost, double slope)
    {
        if (Size > start)
        {
            ref var last = ref labels[Size - 1];
            if (last.Slope == slope && Math.Abs(cost - slope * (level - last.Level) - last.Cost) <= CostSlack)
            {
                last = new Label(level, cost, slope);
                return;
            }
        }

        labels[Size++] = new Label(level, cost, slope);
    }
}
