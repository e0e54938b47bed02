using System.Diagnostics;

namespace SimOpt.Tests.Acceptance;

/// <summary>Runs commands as a user would type them.</summary>
internal static class Bash
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(10);

    /// <summary>
    /// Runs a script that stops at its first failure, requires an exit code, and returns the standard output.
    /// </summary>
    public static string Run(string folder, string script, int exit = 0)
    {
        var start = new ProcessStartInfo("bash", ["-eo", "pipefail", "-c", script])
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        // The test runner's own build settings must not reach the builds below it, and no build server may outlive a
        // test with its pipes open.
        foreach (
            var name in start
                .Environment.Keys.Where(name => name.StartsWith("MSBuild", StringComparison.OrdinalIgnoreCase))
                .ToList()
        )
            start.Environment.Remove(name);
        (start.Environment["MSBUILDDISABLENODEREUSE"], start.Environment["DOTNET_NOLOGO"]) = ("1", "1");

        using var process = Process.Start(start)!;
        process.StandardInput.Close();
        var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        if (!process.WaitForExit(Patience))
            process.Kill(entireProcessTree: true);
        process.WaitForExit();
        Assert.True(
            process.ExitCode == exit,
            $"{script}\nexited with {process.ExitCode}:\n{output.Result}\n{error.Result}"
        );
        return output.Result;
    }
}
