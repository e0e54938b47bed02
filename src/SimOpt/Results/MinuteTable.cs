using System.Text;
using SimOpt.Files;

namespace SimOpt;

/// <summary><c>per_minute.csv</c>. A large fleet gives it a million rows, so it is streamed.</summary>
internal static class MinuteTable
{
    private const string FileName = "per_minute.csv";
    private const int TracesAlwaysKept = 100;

    public static void AddTo(OutputFolder output, SimulationResult simulation, WritingCutoff cutoff)
    {
        List<(string Quantity, Trace Trace)> traces =
        [
            .. simulation.PowerTraces.Select(trace => ("power_kw", trace)),
            .. simulation.QueueTraces.Select(trace => ("car_queue_length", trace)),
            .. simulation.BatteryTraces.Select(trace => ("soc", trace)),
        ];
        if (traces.Count > 0)
            output.Add(FileName, stream => Write(stream, traces, cutoff));
    }

    private static void Write(Stream stream, List<(string Quantity, Trace Trace)> traces, WritingCutoff cutoff)
    {
        // Without the mark, Excel reads the names in the local code page.
        if (traces.Exists(each => !Ascii.IsValid(each.Trace.Name)))
            stream.Write(Encoding.UTF8.Preamble);
        stream.Write("quantity,name,time,mean,p05,p95\n"u8);

        var timeCells = new Dictionary<int, byte[]>();
        using var rows = new MemoryStream();
        foreach (var (quantity, trace) in cutoff.Limit(FileName, traces, TracesAlwaysKept, "sites and vehicles"))
        {
            var firstCells = Encoding.UTF8.GetBytes(CsvText.Write([quantity, trace.Name], []).TrimEnd('\n'));
            rows.SetLength(0);
            for (var minute = 0; minute < trace.Mean.Count; minute++)
            {
                var seconds = trace.Start.Seconds + 60 * minute;
                if (!timeCells.TryGetValue(seconds, out var time))
                    time = timeCells[seconds] = Encoding.UTF8.GetBytes($",{new ClockTime(seconds).ToLongString()}");
                rows.Write(firstCells);
                rows.Write(time);
                WriteCell(rows, trace.Mean[minute]);
                WriteCell(rows, trace.Low[minute]);
                WriteCell(rows, trace.High[minute]);
                rows.WriteByte((byte)'\n');
            }

            rows.WriteTo(stream);
        }
    }

    private static void WriteCell(MemoryStream rows, double value)
    {
        Span<byte> cell = stackalloc byte[1 + NumberCell.MostBytes];
        cell[0] = (byte)',';
        rows.Write(cell[..(1 + NumberCell.Format(value, cell[1..]))]);
    }
}
