using System.Text;
using System.Text.Unicode;

namespace SimOpt.Files;

/// <summary>Recognises the Unicode encodings, and decodes without ever replacing a byte silently.</summary>
internal static class TextEncodings
{
    private const int SampleBytes = 4096;

    /// <summary>The Unicode encoding that the bytes are in; null if they are in none.</summary>
    public static Encoding? Unicode(ReadOnlySpan<byte> bytes) =>
        Wide(bytes) ?? (bytes.StartsWith(Encoding.UTF8.Preamble) || Utf8.IsValid(bytes) ? Encoding.UTF8 : null);

    /// <summary>
    /// UTF-16 or UTF-32, known by a byte-order mark or by the zero bytes of digits and separators; otherwise null.
    /// </summary>
    public static Encoding? Wide(ReadOnlySpan<byte> bytes)
    {
        switch (bytes)
        {
            case [0xFF, 0xFE, 0, 0, ..]:
                return Encoding.UTF32;
            case [0, 0, 0xFE, 0xFF, ..]:
                return new UTF32Encoding(bigEndian: true, byteOrderMark: true);
            case [0xFF, 0xFE, ..]:
                return Encoding.Unicode;
            case [0xFE, 0xFF, ..]:
                return Encoding.BigEndianUnicode;
        }

        Span<int> zeros = [0, 0];
        var sample = Math.Min(bytes.Length, SampleBytes);
        for (var i = 0; i < sample; i++)
            zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
        return zeros[0] + zeros[1] <= sample / 8 ? null
            : zeros[1] > zeros[0] ? Encoding.Unicode
            : Encoding.BigEndianUnicode;
    }

    public static string Decode(byte[] bytes, Encoding encoding, string path)
    {
        var strict = (Encoding)encoding.Clone();
        strict.DecoderFallback = DecoderFallback.ExceptionFallback;
        string text;
        try
        {
            // DOS ends a file with Ctrl-Z, and some exporters pad it with zeros.
            text = strict.GetString(bytes).TrimStart('\uFEFF').TrimEnd('\u001A', '\0');
        }
        catch (DecoderFallbackException error)
        {
            var line = bytes.AsSpan(0, Math.Clamp(error.Index, 0, bytes.Length)).Count((byte)'\n') + 1;
            throw new InputException(
                path,
                line,
                $"The text is not valid {encoding.WebName}.",
                "Retype this line, and save the file as UTF-8."
            );
        }

        return text.IndexOf('\0', StringComparison.Ordinal) is >= 0 and var zero
            ? throw new InputException(
                path,
                text.AsSpan(0, zero).Count('\n') + 1,
                "There is a zero byte here, so this is not a text file.",
                "Check that it is the file you meant, or retype the line."
            )
            : Spelling.Canonical(text);
    }

    /// <summary>
    /// Whether most runs of high bytes are sound UTF-8, so that the rest are damage and no sign of a code page.
    /// </summary>
    public static bool IsDamagedUtf8(ReadOnlySpan<byte> bytes)
    {
        var lead = 0;
        while (bytes.IndexOfAnyInRange((byte)0x80, byte.MaxValue) is >= 0 and var start)
        {
            var run = bytes[start..].IndexOfAnyInRange((byte)0, (byte)0x7F) is >= 0 and var length
                ? bytes.Slice(start, length)
                : bytes[start..];
            lead += Utf8.IsValid(run) ? 1 : -1;
            bytes = bytes[(start + run.Length)..];
        }

        return lead > 0;
    }
}
