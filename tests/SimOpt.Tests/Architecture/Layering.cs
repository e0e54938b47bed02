namespace SimOpt.Tests.Architecture;

/// <summary>
/// Finds where a project's folders fail to be namespaces that use each other one way. The root folder is one of them.
/// </summary>
internal sealed class Layering(string project, IReadOnlyList<SourceFile> files)
{
    private readonly ILookup<string, string> namespacesOfType = files
        .SelectMany(file => file.Types.Select(type => (Type: type, Namespace: NamespaceOf(project, file))))
        .ToLookup(declared => declared.Type, declared => declared.Namespace);

    private readonly ILookup<string, string> namespacesOfExtension = files
        .SelectMany(file => file.ExtensionMethods.Select(name => (Name: name, Namespace: NamespaceOf(project, file))))
        .ToLookup(declared => declared.Name, declared => declared.Namespace);

    public static Layering Read(string project)
    {
        var folder = Path.Combine(Repository.Root, "src", project);
        var files =
            from path in Directory.EnumerateFiles(folder, "*.cs", SearchOption.AllDirectories).Order()
            let relative = Path.GetRelativePath(folder, path).Replace('\\', '/')
            where relative.Split('/')[0] is not ("bin" or "obj")
            select new SourceFile(relative, File.ReadAllText(path));
        return new Layering(project, [.. files]);
    }

    /// <summary>Each use of one namespace by another, with one file that shows it.</summary>
    public List<Use> Uses() => [.. files.SelectMany(UsesOf).DistinctBy(use => (use.From, use.To))];

    public IEnumerable<string> Faults()
    {
        foreach (var file in files)
        {
            if (file.Namespaces is not [var declared] || declared != NamespaceOf(project, file))
                yield return $"{file.Path} must declare the namespace {NamespaceOf(project, file)}, and no other.";
            if (file.HasGlobalUsing)
                yield return $"{file.Path} has a global using, which hides what each file uses.";
        }

        var uses = Uses();
        var cycles = uses.Select(use => ShortestCycle(use, uses)).OfType<List<Use>>().OrderBy(cycle => cycle.Count);
        foreach (var cycle in cycles.DistinctBy(cycle => string.Join(' ', cycle.Select(use => use.From).Order())))
            yield return $"A cycle: {string.Join("; ", cycle)}.";
    }

    private static string NamespaceOf(string project, SourceFile file) =>
        string.Join('.', file.Path.Split('/')[..^1].Prepend(project));

    /// <summary>A breadth-first search for the way back from a use to the namespace that it starts in.</summary>
    private static List<Use>? ShortestCycle(Use first, List<Use> uses)
    {
        var paths = new Queue<List<Use>>([
            [first],
        ]);
        var reached = new HashSet<string> { first.To };
        while (paths.TryDequeue(out var path))
        {
            if (path[^1].To == first.From)
                return path;
            foreach (var next in uses.Where(use => use.From == path[^1].To && reached.Add(use.To)))
                paths.Enqueue([.. path, next]);
        }

        return null;
    }

    /// <summary>
    /// A file reaches another namespace by a using directive, by a qualified name, or by lying inside it. The build
    /// refuses a directive that is not needed, so each counts.
    /// </summary>
    private IEnumerable<Use> UsesOf(SourceFile file)
    {
        var own = NamespaceOf(project, file);
        var imported = file.Usings.Where(name => $"{name}.".StartsWith($"{project}.", StringComparison.Ordinal));
        var named =
            from word in file.Words.Distinct()
            from other in NamespacesMeant(own, word.Qualifier, word.Name)
            select new Use(own, other, $"{word.Name} in {file.Path}");
        return imported.Select(other => new Use(own, other, file.Path)).Concat(named).Where(use => use.To != own);
    }

    private IEnumerable<string> NamespacesMeant(string own, string? qualifier, string name)
    {
        bool Encloses(string other) => own.StartsWith($"{other}.", StringComparison.Ordinal);

        if (qualifier is null)
            return namespacesOfType[name].Contains(own) ? [] : namespacesOfType[name].Where(Encloses);
        var qualifiedTypes = namespacesOfType[name].Where(other => other.Split('.')[^1] == qualifier);
        return qualifiedTypes.Concat(namespacesOfExtension[name].Where(Encloses));
    }

    internal sealed record Use(string From, string To, string Evidence)
    {
        public override string ToString() => $"{From} uses {To} ({Evidence})";
    }
}
