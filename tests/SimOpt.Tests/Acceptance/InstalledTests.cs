using System.Text.Json.Nodes;
using SimOpt.Tests.Docs;

namespace SimOpt.Tests.Acceptance;

/// <summary>The packages and the manual, used from outside the checkout.</summary>
[Trait("Category", "Acceptance")]
public sealed class InstalledTests(Installation installed) : IClassFixture<Installation>
{
    public static TheoryData<string> PagesWithCommands =>
        [.. ManualPage.All.Where(page => page.Blocks("sh").Any()).Select(page => page.Name)];

    [Fact]
    public void Each_package_is_under_100_MB()
    {
        var packages = new DirectoryInfo(installed.Packages).GetFiles("*.nupkg");
        Assert.Equal(2, packages.Length);
        Assert.All(packages, package => Assert.InRange(package.Length, 1, 100_000_000));
    }

    [Theory]
    [MemberData(nameof(PagesWithCommands))]
    public void The_commands_of_a_page_run_in_order(string name)
    {
        const string mayFail = "# exits with 1";
        var folder = installed.NewFolder();
        installed.Run(folder, $"cp -r '{installed.Clone}/scenarios' .");
        foreach (var block in new ManualPage(name).Blocks("sh"))
            installed.Run(folder, block, block.TrimEnd().EndsWith(mayFail, StringComparison.Ordinal) ? 1 : 0);
    }

    [Fact]
    public void The_code_of_every_page_runs_in_a_new_project()
    {
        var folder = NewProject();
        installed.Run(folder, $"cp -r '{installed.Clone}/scenarios' .");

        var pages = ManualPage.All.Select(page =>
            string.Concat(page.Blocks("csharp")).Replace("using SimOpt;", "", StringComparison.Ordinal)
        );
        File.WriteAllText(
            Path.Combine(folder, "Program.cs"),
            "using SimOpt;\n" + string.Concat(pages.Select(code => $"{{\n{code}}}\n"))
        );

        Assert.Contains("simulated days", installed.Run(folder, "dotnet run --no-restore"), StringComparison.Ordinal);
    }

    [Fact]
    public void Each_extension_sample_runs_in_a_new_project()
    {
        var folder = NewProject();

        // The first line of a sample refers to the checkout, for which the package now stands.
        string Output(string sample) =>
            installed.Run(
                folder,
                $"tail -n +2 '{installed.Clone}/samples/{sample}' > Program.cs; dotnet run --no-restore"
            );

        Assert.Contains("Broken rules: 0\nBound claimed: False", Output("energy-model.cs"), StringComparison.Ordinal);
        Assert.Contains("The rule stepped in: True", Output("dispatch-rule.cs"), StringComparison.Ordinal);
        Assert.Contains("Holds: True. Bound claimed: False", Output("planner.cs"), StringComparison.Ordinal);
    }

    [Fact]
    public void Quiet_means_nothing_on_standard_error_even_from_native_code() =>
        Assert.Equal(
            "",
            installed.Run(
                installed.NewFolder(),
                """
                simopt example modular-lines --out s > /dev/null
                simopt run s --set trips=trips-10.csv --iteration-limit 0 --days 1000 --quiet 2>&1 > /dev/null
                """
            )
        );

    [Theory]
    [InlineData("INT")]
    [InlineData("TERM")]
    public void A_signal_writes_the_best_checked_plan(string signal)
    {
        var folder = installed.NewFolder();
        var summary = installed.Run(
            folder,
            $"""
            simopt example anting-network --out s > /dev/null
            set -m
            simopt plan s --time-limit 3000 --out p --json 2> progress &
            until [ -s progress ]; do kill -0 $!; sleep 0.1; done
            kill -{signal} $!
            wait $!
            simopt check s --plan p > /dev/null
            """
        );
        Assert.Equal("cancelled", (string?)JsonNode.Parse(summary)!["search"]!["stop"]);
    }

    /// <summary>The folder of an empty console project that refers to the packed library.</summary>
    private string NewProject()
    {
        var folder = installed.NewFolder();
        installed.Run(
            folder,
            $"""
            dotnet new console --name Samples --output . --no-restore
            dotnet add package SimOpt --version {installed.Version} --source '{installed.Packages}'
            """
        );
        return folder;
    }
}
