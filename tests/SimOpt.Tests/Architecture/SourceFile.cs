using System.Text.RegularExpressions;

namespace SimOpt.Tests.Architecture;

/// <summary>
/// What a C# file declares and names. It is read from the text, because a compiled assembly keeps no trace of where a
/// constant came from.
/// </summary>
internal sealed partial class SourceFile
{
    private readonly string code;

    /// <param name="path">The file's path within its project, with <c>/</c> between folders.</param>
    /// <param name="text">Its content, laid out by the formatter.</param>
    public SourceFile(string path, string text)
    {
        Path = path;
        code = CommentOrLiteral().Replace(text, match => match.Groups["interpolated"].Value);
    }

    public string Path { get; }

    public IReadOnlyList<string> Namespaces => Names(NamespaceDeclaration());

    public IReadOnlyList<string> Types => Names(TypeDeclaration());

    public IReadOnlyList<string> ExtensionMethods => Names(ExtensionDeclaration());

    public IReadOnlyList<string> Usings => Names(UsingDirective());

    public bool HasGlobalUsing => code.Contains("global using ", StringComparison.Ordinal);

    /// <summary>
    /// Each word of the code, with the one before it if a dot joins the two, as in <c>Sites.Station</c>.
    /// </summary>
    public IEnumerable<(string? Qualifier, string Name)> Words =>
        Word()
            .Matches(code)
            .Select(match => (match.Groups["dot"].Success ? match.Groups["qualifier"].Value : null, match.Value));

    private List<string> Names(Regex pattern) => [.. pattern.Matches(code).Select(match => match.Groups["name"].Value)];

    /// <summary>An interpolated string holds code, so it is matched only to be kept whole.</summary>
    [GeneratedRegex("""(?<interpolated>\$"(\\.|[^"\\\n])*")|"(\\.|[^"\\\n])*"|'(\\.|[^'\\\n])'|//.*|/\*(?s:.*?)\*/""")]
    private static partial Regex CommentOrLiteral();

    [GeneratedRegex(@"^\s*namespace (?<name>[\w.]+)", RegexOptions.Multiline)]
    private static partial Regex NamespaceDeclaration();

    /// <summary>Nested types are indented, and can be reached only through the type that holds them.</summary>
    [GeneratedRegex(@"^(\w+ )*(class|struct|record|interface|enum|delegate \S+) (?<name>\w+)", RegexOptions.Multiline)]
    private static partial Regex TypeDeclaration();

    [GeneratedRegex(@"(?<name>\w+)(<[\w, ]+>)?\(\s*this \w")]
    private static partial Regex ExtensionDeclaration();

    [GeneratedRegex(@"^using (?<name>[\w.]+);", RegexOptions.Multiline)]
    private static partial Regex UsingDirective();

    /// <summary>Two dots are a range or a spread, and qualify nothing.</summary>
    [GeneratedRegex(@"\b(?<=((?<qualifier>\w*)\s*(?<!\.)(?<dot>\.))?)\w+")]
    private static partial Regex Word();
}
