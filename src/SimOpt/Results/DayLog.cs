using System.Collections;
using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace SimOpt;

/// <summary>
/// Each simulated day's figures. All but the latest wait in a temporary file, so memory does not grow with the days.
/// </summary>
internal sealed class DayLog : IEnumerable<SimulatedDay>
{
    private const int DaysInMemory = 2048;

    /// <summary>For each day its number, then its values.</summary>
    private readonly List<double> latest = [];
    private IReadOnlyList<string> metrics = [];
    private SafeFileHandle? file;
    private int blocksInFile;

    private int BlockLength => DaysInMemory * (metrics.Count + 1);

    public void Add(SimulatedDay day)
    {
        metrics = day.Metrics;
        latest.Add(day.Day);
        latest.AddRange(day.Values);
        if (latest.Count < BlockLength)
            return;

        RandomAccess.Write(
            file ??= OpenTemporary(),
            MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(latest)),
            Offset(blocksInFile++)
        );
        latest.Clear();
    }

    public IEnumerator<SimulatedDay> GetEnumerator() =>
        Enumerable
            .Range(0, blocksInFile)
            .Select(ReadBlock)
            .Append([.. latest])
            .SelectMany(block =>
                Enumerable
                    .Range(0, block.Length / (metrics.Count + 1))
                    .Select(row => Day(block, row * (metrics.Count + 1)))
            )
            .GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>
    /// The file has no name once it is open, so it goes with its handle or the process, and a result needs no
    /// disposing.
    /// </summary>
    private static SafeFileHandle OpenTemporary()
    {
        var path = Path.GetTempFileName();
        var handle = File.OpenHandle(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete);
        File.Delete(path);
        return handle;
    }

    private SimulatedDay Day(double[] block, int start) =>
        new((int)block[start], metrics, block[(start + 1)..(start + 1 + metrics.Count)]);

    private long Offset(int block) => (long)block * BlockLength * sizeof(double);

    private double[] ReadBlock(int block)
    {
        var values = new double[BlockLength];
        var bytes = MemoryMarshal.AsBytes(values.AsSpan());
        for (int done = 0, read; done < bytes.Length; done += read)
        {
            if ((read = RandomAccess.Read(file!, bytes[done..], Offset(block) + done)) == 0)
                throw new EndOfStreamException();
        }

        return values;
    }
}
