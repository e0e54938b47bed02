namespace SimOpt.Tests.Docs;

/// <summary>The acceptance tests run the samples; these keep them short, and in the manual.</summary>
public sealed class SampleTests
{
    public static TheoryData<string> Samples =>
        [
            .. Directory
                .GetFiles(Path.Combine(Repository.Root, "samples"), "*.cs")
                .Select(path => Path.GetFileName(path)),
        ];

    [Theory]
    [MemberData(nameof(Samples))]
    public void A_sample_is_under_30_lines_and_the_manual_quotes_it_truly(string name)
    {
        var path = Path.Combine(Repository.Root, "samples", name);
        var page = new ManualPage("docs/extending.md");

        Assert.InRange(File.ReadAllLines(path).Length, 1, 29);
        Assert.Contains($"(../samples/{name})", page.Text, StringComparison.Ordinal);
        Assert.Single(page.Blocks("cs"), File.ReadAllText(path).Contains);
    }
}
