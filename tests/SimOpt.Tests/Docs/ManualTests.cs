using System.Text.RegularExpressions;
using SimOpt.Cli;
using SimOpt.Tests.Cli;

namespace SimOpt.Tests.Docs;

/// <summary>
/// Quick checks of the manual against the product. The acceptance tests also run its commands and code.
/// </summary>
public sealed partial class ManualTests
{
    public static TheoryData<string> Pages => [.. ManualPage.All.Select(page => page.Name)];

    [Theory]
    [MemberData(nameof(Pages))]
    public void Commands_are_well_formed_and_links_lead_somewhere(string name)
    {
        var text = new ManualPage(name).Text.Replace("\\\n", " ", StringComparison.Ordinal);
        var folder = Path.GetDirectoryName(Path.Combine(Repository.Root, name))!;

        Assert.All(Command().Matches(text), match => UsageTests.RequireWellFormed(match.Groups[1].Value));
        Assert.All(Link().Matches(text), match =>
            Assert.True(Path.Exists(Path.Combine(folder, match.Groups[1].Value)), match.Value)
        );
    }

    [Fact]
    public void The_readme_leads_to_every_page() =>
        Assert.All(ManualPage.All.Skip(1), page =>
            Assert.Contains($"({page.Name})", new ManualPage("README.md").Text, StringComparison.Ordinal)
        );

    [Fact]
    public void Every_command_and_flag_is_in_the_manual()
    {
        var manual = string.Concat(ManualPage.All.Select(page => page.Text));
        var reference = new ManualPage("docs/commands.md").Text;
        Assert.All(CommandLine.Commands(), command =>
            Assert.Contains($"`{command.Name}", reference, StringComparison.Ordinal)
        );
        Assert.All(CommandLine.Commands().SelectMany(c => c.Accepted), flag =>
            Assert.Contains(flag.Name, manual, StringComparison.Ordinal)
        );
    }

    /// <summary>
    /// A line that begins with the tool's name, up to a comment or a redirection. One with a shell variable cannot be
    /// judged.
    /// </summary>
    [GeneratedRegex(@"^ *(simopt [^\n#$>|&]+)(?:[#>|&]|$)", RegexOptions.Multiline)]
    private static partial Regex Command();

    [GeneratedRegex(@"\]\((?!https?:|#)([^)#]+)[^)]*\)")]
    private static partial Regex Link();
}
