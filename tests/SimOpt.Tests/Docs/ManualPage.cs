namespace SimOpt.Tests.Docs;

/// <summary>A page of the manual, by its path in the checkout.</summary>
internal sealed record ManualPage(string Name)
{
    private const string Fence = "```";

    public static IEnumerable<ManualPage> All =>
        Directory
            .GetFiles(Path.Combine(Repository.Root, "docs"), "*.md")
            .Order()
            .Select(path => new ManualPage($"docs/{Path.GetFileName(path)}"))
            .Prepend(new ManualPage("README.md"));

    public string Text => File.ReadAllText(Path.Combine(Repository.Root, Name));

    /// <summary>The fenced blocks that are marked as one language.</summary>
    public IEnumerable<string> Blocks(string language) =>
        Text.Split(Fence)
            .Where((piece, index) => index % 2 == 1 && piece.StartsWith(language + "\n", StringComparison.Ordinal))
            .Select(piece => piece[(language.Length + 1)..]);
}
