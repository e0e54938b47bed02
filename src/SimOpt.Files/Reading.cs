using System.Text;

namespace SimOpt.Files;

/// <summary>What one act of reading knows and finds, across all the files that it opens.</summary>
internal sealed class Reading
{
    public ProblemList Problems { get; } = new();

    /// <summary>What was inferred rather than read, as sentences for the user.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>The full path of each file opened.</summary>
    public List<string> Files { get; } = [];

    /// <summary>The code page that the user named for text that is not Unicode.</summary>
    public Encoding? CodePage { get; set; }

    /// <summary>Names that the files are expected to hold. They tell one code page from another.</summary>
    public List<string> KnownNames { get; } = [];

    public byte[] Bytes(string path, long limit)
    {
        using var file = InputFile.Open(path);
        Files.Add(Path.GetFullPath(path));
        return InputFile.ReadAll(file, limit)
            ?? throw Limits.Exceeded(path, "The file", limit, "Check that it is the file you meant.");
    }

    public string Text(string path, long limit) => Decode(Bytes(path, limit), path);

    public string Decode(byte[] bytes, string path)
    {
        var encoding = TextEncodings.Unicode(bytes)
            ?? CodePage
            ?? (TextEncodings.IsDamagedUtf8(bytes) ? Encoding.UTF8 : null);
        if (encoding is null)
        {
            encoding = CodePages.Guess(bytes, KnownNames);
            Notes.Add(CodePages.Note(path, bytes, encoding, "save the file as UTF-8"));
        }

        return TextEncodings.Decode(bytes, encoding, path);
    }
}
