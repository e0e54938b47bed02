namespace SimOpt.Files;

/// <summary>A YAML value on its way into the model.</summary>
/// <param name="Node">The value.</param>
/// <param name="Path">Its place in the scenario, such as <c>sites[0].power_kw</c>.</param>
/// <param name="Document">The file being read.</param>
internal sealed record Entry(Node Node, string Path, Document Document)
{
    /// <summary>The last part of its path.</summary>
    public string Name => Path.Length == 0 ? "The scenario" : Wording.Printable(Path[(Path.LastIndexOf('.') + 1)..]);

    public string PathOf(string key) => Path.Length == 0 ? key : $"{Path}.{key}";

    /// <summary>The file in which it was written. A setting counts as written in the document's own.</summary>
    public string File => Node.Origin.File ?? Document.File;

    /// <summary>The path of a file that it names, perhaps with the backslashes of Windows.</summary>
    public string PathTo(string name) =>
        System.IO.Path.Combine(System.IO.Path.GetDirectoryName(File) ?? "", name.Trim().Replace('\\', '/'));

    public Entry Child(string key, Node node) => Document.Enter(node, PathOf(key));

    /// <summary>The value of one of its keys; null if that is absent.</summary>
    public Entry? Find(string key) => Node.Find(key) is { } node ? Child(key, node) : null;

    public Entry Item(Node node, int index) => Document.Enter(node, Invariant($"{Path}[{index}]"));

    public void Report(string cause, string remedy)
    {
        Document.Reading.Problems.Add(Node.Origin.Problem(cause, remedy));
        Document.MarkUnread(Path);
    }

    /// <summary>Reports that the value is of the wrong kind, and gives a stand-in.</summary>
    public T Expected<T>(string kind, string remedy, T standIn)
    {
        Report($"{Name} is {Node.Describe()}, where {kind} is needed.", remedy);
        return standIn;
    }
}
