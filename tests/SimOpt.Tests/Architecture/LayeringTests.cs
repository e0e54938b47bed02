namespace SimOpt.Tests.Architecture;

public class LayeringTests
{
    /// <summary>The root uses High, and High uses Low.</summary>
    private static readonly SourceFile[] Layers =
    [
        new("Entry.cs", "using App.High;\nnamespace App;\nstatic class Entry { static int Twice(this int n) => 2; }"),
        new("High/Search.cs", "using App.Low;\nnamespace App.High;\ninternal sealed record Search;"),
        new("Low/Site.cs", "namespace App.Low;\ninternal readonly record struct Site;"),
    ];

    [Theory]
    [InlineData("SimOpt.Planning")]
    [InlineData("SimOpt.Simulation")]
    public void Folders_are_namespaces_that_use_each_other_one_way(string project)
    {
        var layering = Layering.Read(project);
        var faults = layering.Faults().ToList();

        Assert.NotEmpty(layering.Uses());
        Assert.True(faults.Count == 0, string.Join('\n', faults));
    }

    [Theory]
    [InlineData("namespace App;", "must declare the namespace App.Low")]
    [InlineData("class Loose;", "must declare the namespace App.Low")]
    [InlineData("global using App.High;\nnamespace App.Low;", "global using")]
    [InlineData("using App.High;\nnamespace App.Low;", "App.Low uses App.High (Low/New.cs)")]
    [InlineData("using static App.High.Search;\nnamespace App.Low;", "App.Low uses App.High")]
    [InlineData("using Alias = App.High.Search;\nnamespace App.Low;", "App.Low uses App.High")]
    [InlineData("namespace App.Low;\nclass New : High.Search;", "App.Low uses App.High (Search in Low/New.cs)")]
    [InlineData("namespace App.Low;\nclass New { int n = Entry.Limit; }", "App.Low uses App (Entry in Low/New.cs)")]
    [InlineData("namespace App.Low;\nclass New { int[] n = all[..Entry.Limit]; }", "App.Low uses App (Entry")]
    [InlineData("namespace App.Low;\nclass New { string s = $\"//{Entry.Limit}\"; }", "App.Low uses App (Entry")]
    [InlineData("namespace App.Low;\nclass New { int n = (1 + 1).Twice(); }", "App.Low uses App (Twice")]
    public void Each_way_to_break_the_layers_is_found(string text, string words) =>
        Assert.Contains(words, Assert.Single(FaultsWith(text)), StringComparison.Ordinal);

    [Fact]
    public void Comments_text_and_members_of_the_same_name_are_no_use() =>
        Assert.Empty(FaultsWith("namespace App.Low;\n// Entry\nclass New { string s = \"High.Search\" + log.Entry; }"));

    private static IEnumerable<string> FaultsWith(string text) =>
        new Layering("App", [.. Layers, new SourceFile("Low/New.cs", text)]).Faults();
}
