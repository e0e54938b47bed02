namespace SimOpt.Files;

/// <summary>The version that every stored file carries as <c>format</c>.</summary>
internal static class FileFormat
{
    public const int Current = 1;

    /// <summary>Checks the <c>format</c> of a YAML file, if it gives one.</summary>
    public static void Require(Node root)
    {
        if (root.Find("format") is { } format)
            Require(format.Text ?? "", format.Origin.File, format.Origin.Line);
    }

    /// <summary>
    /// Refuses a version that this release does not know, before any of the file's other keys can mislead.
    /// </summary>
    public static void Require(string text, string? file, int? line)
    {
        if (!Numbers.TryParse(text, out var format) || format < 1 || !double.IsInteger(format))
            throw new InputException(
                file,
                line,
                $"The format is {Wording.Quote(text)}, which is no version.",
                $"Set format to {Current}."
            );
        if (format > Current)
            throw new InputException(
                file,
                line,
                $"The file is in format {text}, and this SimOpt reads format {Current}.",
                "Install a newer SimOpt."
            );
    }
}
