using System.Text;

namespace SimOpt.Files;

/// <summary>
/// Streams the lines of a feed's file with their line endings, so that the file can be written again unchanged.
/// </summary>
internal sealed class LineReader : IDisposable
{
    private const int BufferChars = 1 << 16;

    private readonly Feed feed;
    private readonly string path;
    private readonly StreamReader reader;
    private readonly List<string> ahead = [];
    private char[] buffer = new char[BufferChars];
    private int start,
        end;
    private bool exhausted;

    public LineReader(Feed feed, FeedFile file, string path)
    {
        (this.feed, this.path) = (feed, path);
        Encoding = feed.Guard(() =>
        {
            using var stream = file.Open();
            var head = new byte[256];
            return TextEncodings.Wide(head.AsSpan(0, stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)))
                ?? Encoding.Latin1;
        });
        reader = new StreamReader(file.Open(), Encoding, detectEncodingFromByteOrderMarks: false, BufferChars);
    }

    /// <summary>UTF-16 or UTF-32 where the file is so; otherwise Latin-1, which carries any bytes unharmed.</summary>
    public Encoding Encoding { get; }

    /// <summary>The number of lines read so far.</summary>
    public int Count { get; private set; }

    public string? Read()
    {
        Count++;
        if (ahead is not [var line, ..])
            return Scan();
        ahead.RemoveAt(0);
        return line;
    }

    /// <summary>Passes over lines that have been peeked at.</summary>
    public void Skip(int lines)
    {
        Count += lines;
        ahead.RemoveRange(0, lines);
    }

    /// <summary>A line yet to be read: 0 is the next.</summary>
    public string? Peek(int offset)
    {
        while (ahead.Count <= offset && Scan() is { } line)
            ahead.Add(line);
        return ahead.ElementAtOrDefault(offset);
    }

    public void Dispose() => reader.Dispose();

    private string? Scan()
    {
        while (true)
        {
            var rest = buffer.AsSpan(start, end - start);
            var stop = rest.IndexOfAny('\r', '\n');

            // A carriage return at the end of the buffer may yet be followed by a line feed.
            if (!exhausted && (stop < 0 || stop == rest.Length - 1))
            {
                Fill();
                continue;
            }

            var length = stop < 0 ? rest.Length : stop + (rest[stop..].StartsWith("\r\n") ? 2 : 1);
            start += length;
            return length == 0 ? null : new string(rest[..length]);
        }
    }

    private void Fill()
    {
        if (end - start > Limits.LineBytes)
            throw Limits.Exceeded(path, "A line", Limits.LineBytes, "Check that the file is a GTFS table.");
        var target = end - start < buffer.Length ? buffer : new char[2 * buffer.Length];
        Array.Copy(buffer, start, target, 0, end - start);
        (buffer, start, end) = (target, 0, end - start);
        var count = feed.Guard(() => reader.Read(buffer, end, buffer.Length - end));
        (end, exhausted) = (end + count, count == 0);
    }
}
