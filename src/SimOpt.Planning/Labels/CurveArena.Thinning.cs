using SimOpt.Planning.Common;

namespace SimOpt.Planning.Labels;

// Keeping curves short: exactly, by dropping labels that cost too much, and roughly, by joining labels.
internal sealed partial class CurveArena
{
    /// <summary>
    /// Moves a curve down to <paramref name="mark"/> and drops everything after it, with the labels that cost
    /// <paramref name="limit"/> or more at every level.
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
            labels[Size++] = label;
            from = label.Level;
        }

        return new Curve(mark, Size - mark);
    }

    /// <summary>
    /// Joins neighbouring labels of the newest curve into one line wherever that errs by at most
    /// <paramref name="blur"/>. Its top stays exact. The error may go either way, so no bound can rest on the result.
    /// </summary>
    public Curve Blur(Curve curve, double blur)
    {
        Size = curve.Offset;
        var line = default(JoinedLine);
        double from = 0;
        foreach (var label in this[curve])
        {
            var entryCost = label.At(from);
            var isFirst = Size == curve.Offset;
            if (!isFirst)
                line.PassThrough(from, lowest: entryCost - blur, highest: labels[Size - 1].Cost + blur);

            var slope = line.SlopeTo(label.Level, label.Cost);
            if (!isFirst && line.Allows(slope))
            {
                labels[Size - 1] = label with { Slope = slope };
            }
            else
            {
                labels[Size++] = label;
                line = new JoinedLine(from, entryCost);
            }

            from = label.Level;
        }

        return new Curve(curve.Offset, Size - curve.Offset);
    }

    /// <summary>A line from a fixed point. Each corner that it must pass near narrows its range of slopes.</summary>
    private struct JoinedLine(double startLevel, double startCost)
    {
        private double flattest;
        private double steepest = double.PositiveInfinity;

        public readonly double SlopeTo(double level, double cost) =>
            (cost - startCost) / Math.Max(Epsilon.Level, level - startLevel);

        public readonly bool Allows(double slope) => flattest <= slope && slope <= steepest;

        public void PassThrough(double level, double lowest, double highest)
        {
            flattest = Math.Max(flattest, SlopeTo(level, lowest));
            steepest = Math.Min(steepest, SlopeTo(level, highest));
        }
    }
}
