using SimOpt.Tests.Files;

namespace SimOpt.Tests.Library;

public sealed class ExampleTests
{
    [Fact]
    public void Every_scenario_of_the_checkout_is_bundled_whole()
    {
        using var scratch = new Scratch();
        var folders = Directory
            .GetDirectories(Repository.Scenario(""))
            .Where(folder => File.Exists(Path.Combine(folder, "scenario.yaml")));
        Assert.Equal(folders.Select(Path.GetFileName).Order(StringComparer.Ordinal), Study.Examples.Keys);
        foreach (var (name, title) in Study.Examples)
        {
            Study.SaveExample(name, scratch[name]);
            Assert.Equal(title, Study.LoadExample(name).Name);
            Assert.All(Directory.GetFiles(Repository.Scenario(name)), file =>
                Assert.Equal(
                    File.ReadAllBytes(file),
                    File.ReadAllBytes(scratch[Path.Combine(name, Path.GetFileName(file))])
                )
            );
        }
    }

    [Fact]
    public void An_edited_example_is_not_overwritten()
    {
        using var scratch = new Scratch();
        Study.SaveExample("corridor", scratch.Folder);
        var edited = scratch.Write("scenario.yaml", "name: mine");

        Assert.Throws<InputException>(() => Study.SaveExample("corridor", scratch.Folder));
        Assert.Equal("name: mine", File.ReadAllText(edited));
    }

    [Fact]
    public void A_scenario_changed_in_code_is_checked_like_a_file()
    {
        var scenario = Study.LoadExample("modular-lines", "trips=trips-10.csv");
        Assert.Equal(10, scenario.Trips.Count);
        Assert.Throws<InputException>(() =>
            Study.Plan(scenario with { Trips = [.. scenario.Trips, scenario.Trips[0]] })
        );
    }
}
