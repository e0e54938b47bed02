namespace SimOpt.Tests.Acceptance;

/// <summary>
/// Both packages, made once from a fresh clone of the working tree, with the tool installed outside it.
/// </summary>
public sealed class Installation : IDisposable
{
    private readonly string root = Directory.CreateTempSubdirectory("simopt-acceptance-").FullName;

    public Installation() =>
        Bash.Run(
            root,
            $"""
            mkdir origin
            git -C '{Repository.Root}' ls-files -z --cached --others --exclude-standard |
              tar -C '{Repository.Root}' -c --null --ignore-failed-read -T - | tar -xC origin
            git -C origin init -q && git -C origin add -A && git -C origin -c user.name=test -c user.email=test@localhost commit -qm 'The working tree'
            git clone -q file://$PWD/origin clone
            dotnet pack clone/SimOpt.sln -p:Version={Version} -p:RunAnalyzers=false
            dotnet tool install SimOpt.Cli --version {Version} --source clone/artifacts --tool-path tools
            """
        );

    /// <summary>NuGet caches a package by its version, so each run needs its own.</summary>
    public string Version { get; } = $"0.0.0-test{Guid.NewGuid():N}";

    public string Clone => Path.Combine(root, "clone");

    public string Packages => Path.Combine(Clone, "artifacts");

    public string NewFolder() => Directory.CreateDirectory(Path.Combine(root, Path.GetRandomFileName())).FullName;

    /// <summary>Runs a script with the installed <c>simopt</c> on the path.</summary>
    public string Run(string folder, string script, int exit = 0) =>
        Bash.Run(folder, $"export PATH='{root}/tools':$PATH\n{script}", exit);

    public void Dispose() =>
        Bash.Run(
            Path.GetTempPath(),
            $"rm -rf '{root}' \"$(dotnet nuget locals global-packages --list | cut -d' ' -f2-)/simopt/{Version}\""
        );
}
