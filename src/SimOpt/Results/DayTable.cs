using System.Globalization;
using System.Text;
using SimOpt.Files;

namespace SimOpt;

/// <summary>
/// Writes <c>per_day.csv</c>. It holds only numbers, often millions, and formatting them as cells took as long as
/// simulating them.
/// </summary>
internal static class DayTable
{
    private const int Millionths = 1_000_000;
    private const double LargestExact = 1e9;
    private const int LongestNumber = 32;

    public static void Write(Stream stream, IEnumerable<SimulatedDay> days)
    {
        var (buffer, length) = (Array.Empty<byte>(), 0);
        foreach (var day in days)
        {
            var longestRow = LongestNumber * (day.Values.Count + 1);
            if (buffer.Length == 0)
            {
                stream.Write(Encoding.UTF8.GetBytes(CsvText.Write(day.Metrics.Prepend("day"), [])));
                buffer = new byte[100 * longestRow];
            }

            length += Format(day.Day, buffer.AsSpan(length));
            for (var i = 0; i < day.Values.Count; i++)
            {
                buffer[length++] = (byte)',';
                length += Format(day.Values[i], buffer.AsSpan(length));
            }

            buffer[length++] = (byte)'\n';
            if (buffer.Length - length >= longestRow)
                continue;
            stream.Write(buffer, 0, length);
            length = 0;
        }

        stream.Write(buffer, 0, length);
    }

    /// <summary>
    /// At most six decimals, and nothing for what is undefined, as in every table. Returns the number of bytes.
    /// </summary>
    private static int Format(double value, Span<byte> text)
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
