namespace SimOpt.Tests;

/// <summary>Finds the checkout's own files from wherever the tests run.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    public static string Scenario(string name) => Path.Combine(Root, "scenarios", name);

    private static string FindRoot(string folder) =>
        File.Exists(Path.Combine(folder, "SimOpt.sln"))
            ? folder
            : FindRoot(
                Path.GetDirectoryName(folder)
                    ?? throw new InvalidOperationException("The tests must run inside the checkout.")
            );
}
