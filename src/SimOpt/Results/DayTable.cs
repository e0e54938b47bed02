using System.Text;
using SimOpt.Files;

namespace SimOpt;

/// <summary><c>per_day.csv</c>. It may have millions of rows, so it is streamed.</summary>
internal static class DayTable
{
    private const string FileName = "per_day.csv";
    private const int DaysAlwaysKept = 20_000;

    public static void AddTo(OutputFolder output, IEnumerable<SimulatedDay> days, WritingCutoff cutoff)
    {
        if (days.Any())
            output.Add(FileName, stream => Write(stream, cutoff.Limit(FileName, days, DaysAlwaysKept, "days")));
    }

    public static void Write(Stream stream, IEnumerable<SimulatedDay> days)
    {
        var (buffer, length) = (Array.Empty<byte>(), 0);
        foreach (var day in days)
        {
            var longestRow = NumberCell.MostBytes * (day.Values.Count + 1);
            if (buffer.Length == 0)
            {
                stream.Write(Encoding.UTF8.GetBytes(CsvText.Write(day.Metrics.Prepend("day"), [])));
                buffer = new byte[100 * longestRow];
            }

            length += NumberCell.Format(day.Day, buffer.AsSpan(length));
            for (var i = 0; i < day.Values.Count; i++)
            {
                buffer[length++] = (byte)',';
                length += NumberCell.Format(day.Values[i], buffer.AsSpan(length));
            }

            buffer[length++] = (byte)'\n';
            if (buffer.Length - length >= longestRow)
                continue;
            stream.Write(buffer, 0, length);
            length = 0;
        }

        stream.Write(buffer, 0, length);
    }
}
