using System.Globalization;

namespace SimOpt;

/// <summary>
/// Writes numbers for the long tables. They hold millions, and formatting them as ordinary cells took as long as
/// simulating them.
/// </summary>
internal static class NumberCell
{
    public const int MostBytes = 32;

    private const int Millionths = 1_000_000;
    private const double LargestExact = 1e9;

    /// <summary>
    /// At most six decimals, and nothing for what is undefined, as in every table. Returns the number of bytes.
    /// </summary>
    public static int Format(double value, Span<byte> text)
    {
        if (!(Math.Abs(value) < LargestExact))
            return double.IsFinite(value) && value.TryFormat(text, out var written, "R", CultureInfo.InvariantCulture)
                ? written
                : 0;
        var (whole, fraction) = Math.DivRem((long)Math.Round(Math.Abs(value) * Millionths), Millionths);
        var sign = value < 0 && whole + fraction > 0 ? 1 : 0;
        text[0] = (byte)'-';
        whole.TryFormat(text[sign..], out var digits, provider: CultureInfo.InvariantCulture);
        if (fraction == 0)
            return sign + digits;

        // The added million keeps the fraction's leading zeros, and its 1 makes room for the point.
        var rest = text[(sign + digits)..];
        (Millionths + fraction).TryFormat(rest, out var decimals, provider: CultureInfo.InvariantCulture);
        rest[0] = (byte)'.';
        return sign + digits + rest[..decimals].TrimEnd((byte)'0').Length;
    }
}
