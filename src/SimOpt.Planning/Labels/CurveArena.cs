using System.Runtime.CompilerServices;
using SimOpt.Planning.Common;

namespace SimOpt.Planning.Labels;

/// <summary>
/// The arithmetic of label setting with partial charging. A label is a line, not a point, so how much to charge is
/// never rounded or guessed: dominance is the lower envelope of the lines. Labels live in one reusable array, since
/// pricing makes millions. Not thread-safe.
/// </summary>
/// <remarks>This part stores and reads curves. The others merge them, charge them and thin them.</remarks>
internal sealed partial class CurveArena
{
    /// <summary>
    /// Labels whose costs are this close are equal. It is below <see cref="Epsilon.Cost"/>, as a path adds up many.
    /// </summary>
    private const double SameCost = 1e-7;

    private Label[] labels = new Label[1024];

    /// <summary>The position of the curve that is being written.</summary>
    private int newest;

    /// <summary>The number of labels held. Set it back to drop all later curves.</summary>
    public int Size { get; set; }

    public ReadOnlySpan<Label> this[Curve curve] => labels.AsSpan(curve.Offset, curve.Count);

    /// <summary>Any level up to <paramref name="level"/>, at one cost.</summary>
    public Curve Flat(double level, double cost)
    {
        Begin(1);
        Emit(level, cost, slope: 0);
        return Finish();
    }

    /// <summary>The curve of those who must hold a level that it reaches: any lower one costs the same.</summary>
    public Curve AtLeast(Curve curve, double level)
    {
        if (level <= Epsilon.Level)
            return curve;

        Begin(curve.Count + 1);
        Emit(level, At(curve, level), slope: 0);
        var firstAbove = Find(curve, level + 2 * Epsilon.Level);
        for (var i = firstAbove; i < curve.End; i++)
            Emit(labels[i].Level, labels[i].Cost, labels[i].Slope);
        return Finish();
    }

    /// <summary>The highest level of a curve that is not empty.</summary>
    public double Top(Curve curve) => labels[curve.End - 1].Level;

    /// <summary>The least cost of a curve that is not empty, which is that of an empty battery.</summary>
    public double Cheapest(Curve curve) => labels[curve.Offset].At(0);

    /// <summary>The cost of at least a level; infinite if that is out of reach.</summary>
    public double At(Curve curve, double level)
    {
        var found = Find(curve, level);
        return found < curve.End ? labels[found].At(level) : double.PositiveInfinity;
    }

    /// <summary>The position of the first label that reaches a level, or else the curve's end.</summary>
    private int Find(Curve curve, double level)
    {
        var low = curve.Offset;
        var high = curve.End;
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

    /// <summary>Starts a new curve. This may move the labels, so spans of them must be taken afterwards.</summary>
    private void Begin(int mostLabels)
    {
        if (Size + mostLabels > labels.Length)
            Array.Resize(ref labels, 2 * (Size + mostLabels));
        newest = Size;
    }

    private Curve Finish() => new(newest, Size - newest);

    /// <summary>Adds a label to the new curve, or extends the last one if both lie on one line.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Emit(double level, double cost, double slope)
    {
        var label = new Label(level, cost, slope);
        if (Size > newest)
        {
            ref var last = ref labels[Size - 1];
            if (last.Slope == slope && Math.Abs(label.At(last.Level) - last.Cost) <= SameCost)
            {
                last = label;
                return;
            }
        }

        labels[Size++] = label;
    }
}
