using System.Text;
using UtfUnknown;

namespace SimOpt.Files;

/// <summary>
/// Tells which legacy code page a text is in. No file says so, so the answer is always shown to the user.
/// </summary>
internal static class CodePages
{
    private const int Western = 1252;
    private const int Chinese = 54936;
    private const int Japanese = 932;
    private const int SampleBytes = 1 << 20;
    private const float SureConfidence = 0.7f;

    private static readonly int[] Candidates =
    [
        Western,
        Chinese,
        1250,
        1251,
        Japanese,
        949,
        950,
        1253,
        1254,
        1255,
        1256,
        1257,
        1258,
        874,
        850,
        866,
        10000,
    ];

    static CodePages() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>
    /// The encoding with a name such as <c>gbk</c>, <c>windows-1250</c> or <c>cp1251</c>; null if there is none.
    /// </summary>
    public static Encoding? Named(string name)
    {
        try
        {
            return int.TryParse(name.Replace("cp", "", StringComparison.OrdinalIgnoreCase), out var number)
                ? Encoding.GetEncoding(number)
                : Encoding.GetEncoding(name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    public static Encoding Require(string name) =>
        Named(name)
        ?? throw new InputException(
            null,
            null,
            $"{Wording.Quote(name)} is not a code page.",
            "Write a name such as gbk or windows-1250."
        );

    /// <summary>
    /// The code page that spells the most known names; failing that, the one whose letters fall as a language's would.
    /// </summary>
    public static Encoding Guess(ReadOnlySpan<byte> bytes, IEnumerable<string> knownNames)
    {
        var sample = ForeignLines(bytes);
        var names = knownNames.Where(name => !Ascii.IsValid(name)).Distinct().Take(100).ToList();
        var (best, matches) = Candidates
            .Select(Encoding.GetEncoding)
            .Select(page => (page, matches: names.Count == 0 ? 0 : names.Count(page.GetString(sample).Contains)))
            .MaxBy(candidate => candidate.matches);
        if (matches > 0)
            return best;

        var detected = CharsetDetector.DetectFromBytes(sample).Detected;
        var sure = detected is { Encoding: not null, Confidence: >= SureConfidence } ? detected.Encoding : null;
        var (high, paired) = CountHighBytes(sample);
        var standAlone = paired * 2 < high;

        // The detector takes an accented letter before a digit for the start of a GB18030 character.
        if (
            sure is { IsSingleByte: false }
            && (!standAlone || sure.GetBytes(sure.GetString(sample)).AsSpan().SequenceEqual(sample))
        )
            return sure;

        // Statistics need more text than a few stop names give, but the pattern of high bytes still shows the script.
        if (standAlone)
            return sure is { CodePage: 1250 or 1254 or 1257 or 28592 } && !LooksWestern(sample)
                ? sure
                : Encoding.GetEncoding(Western);
        var hasKana =
            Encoding.GetEncoding(Japanese).GetString(sample).Count(letter => letter is >= 'ぁ' and <= 'ヺ') * 8 >= high;
        return hasKana ? Encoding.GetEncoding(Japanese)
            : LooksChinese(sample) ? Encoding.GetEncoding(Chinese)
            : detected?.Encoding ?? Encoding.GetEncoding(Western);
    }

    /// <summary>Names the guess, with a line that lets the user judge it.</summary>
    public static string Note(string path, ReadOnlySpan<byte> bytes, Encoding encoding, string remedy)
    {
        var example = encoding
            .GetString(ForeignLines(bytes))
            .Split(',', ';', '\t', '\n')
            .FirstOrDefault(cell => !Ascii.IsValid(cell));
        return $"{path} is not Unicode and was read as {encoding.WebName}, which gives {Wording.Quote(example?.Trim())}. "
            + $"If that is wrong, {remedy}.";
    }

    private static byte[] ForeignLines(ReadOnlySpan<byte> bytes)
    {
        var lines = new List<byte>();
        foreach (var range in bytes.SplitAny("\r\n"u8))
        {
            if (lines.Count < SampleBytes && !Ascii.IsValid(bytes[range]))
                lines.AddRange([.. bytes[range], (byte)'\n']);
        }

        return [.. lines];
    }

    private static (int High, int Paired) CountHighBytes(byte[] bytes)
    {
        int high = 0,
            paired = 0;
        for (var i = 0; i < bytes.Length; i++)
        {
            if (bytes[i] < 0x80)
                continue;
            high++;
            var isInLatinWord =
                (i > 1 && char.IsAsciiLetterLower((char)bytes[i - 1]))
                || (i > 2 && char.IsAsciiLetterLower((char)bytes[i - 2]));
            if (!isInLatinWord && ((i > 0 && bytes[i - 1] >= 0x80) || (i + 1 < bytes.Length && bytes[i + 1] >= 0x80)))
                paired++;
        }

        return (high, paired);
    }

    /// <summary>Other Latin code pages put letters where the Western one has signs and Icelandic letters.</summary>
    private static bool LooksWestern(byte[] bytes) =>
        !Encoding.GetEncoding(Western).GetString(bytes).Any("³¹¿¾£¥¯ðþýÐÞÝøìò".Contains);

    /// <summary>
    /// Most Chinese text uses the common characters, whose first byte is below those of Cyrillic and Greek small
    /// letters.
    /// </summary>
    private static bool LooksChinese(byte[] bytes)
    {
        int characters = 0,
            common = 0;
        for (var i = 0; i < bytes.Length; i++)
        {
            if (bytes[i] < 0x80)
                continue;
            if (i + 1 == bytes.Length || bytes[i + 1] < 0x30 || bytes[i + 1] is > 0x39 and < 0x40)
                return false;
            characters++;
            common += bytes[i] is >= 0xA1 and <= 0xD7 && bytes[i + 1] >= 0xA1 ? 1 : 0;
            i++;
        }

        return common * 3 >= characters * 2;
    }
}
