using System.Globalization;
using System.Text;
using SimOpt.Files;

namespace SimOpt;

/// <summary><c>per_minute.csv</c>. A large fleet gives it a million rows, so it is streamed.</summary>
internal static class MinuteTable
{
    public static void AddTo(OutputFolder output, SimulationResult simulation)
    {
        List<(string Quantity, Trace Trace)> traces =
        [
            .. simulation.PowerTraces.Select(trace => ("power_kw", trace)),
            .. simulation.QueueTraces.Select(trace => ("car_queue_length", trace)),
            .. simulation.BatteryTraces.Select(trace => ("soc", trace)),
        ];
        if (traces.Count > 0)
            output.Add("per_minute.csv", stream => Write(stream, traces));
    }

    private static void Write(Stream stream, List<(string Quantity, Trace Trace)> traces)
    {
        // Without the mark, Excel reads the names in the local code page.
        var needsMark = traces.Exists(each => !Ascii.IsValid(each.Trace.Name));
        using var writer = new StreamWriter(stream, new UTF8Encoding(needsMark), leaveOpen: true);
        writer.Write("quantity,name,time,mean,p05,p95\n");
        foreach (var (quantity, trace) in traces)
        {
            var lead = CsvText.Write([quantity, trace.Name], []).TrimEnd('\n');
            for (var minute = 0; minute < trace.Mean.Count; minute++)
            {
                var time = (trace.Start + TimeSpan.FromMinutes(minute)).ToLongString();
                writer.Write(
                    $"{lead},{time},{Cell(trace.Mean[minute])},{Cell(trace.Low[minute])},{Cell(trace.High[minute])}\n"
                );
            }
        }
    }

    private static string Cell(double value) =>
        double.IsFinite(value) ? (Math.Round(value, 4) + 0.0).ToString(CultureInfo.InvariantCulture) : "";
}
