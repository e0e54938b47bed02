namespace SimOpt.Files;

/// <summary>A file in a feed's folder or zip.</summary>
/// <param name="Path">Its path inside the feed, with forward slashes, through any inner zip.</param>
/// <param name="Open">Opens it for reading.</param>
internal sealed record FeedFile(string Path, Func<Stream> Open)
{
    public string Name => Path[(Path.LastIndexOf('/') + 1)..];

    public string Folder => Path[..Math.Max(0, Path.LastIndexOf('/'))];

    /// <summary>Whether it is a dot file, or part of the shadow tree that macOS adds to a zip.</summary>
    public bool IsHidden => Path.Split('/').Any(part => part is "__MACOSX" or ['.', _, ..]);

    public bool Is(string name) => Name.Equals(name, StringComparison.OrdinalIgnoreCase);
}
