using SimOpt.Files;

namespace SimOpt.Tests.Files;

public sealed class OutputFolderTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Stale_results_go_and_the_users_files_stay()
    {
        Save(Output(), "a.csv=1", "b.csv=1", "runs/c.csv=1", "edited.csv=1");
        scratch.Write("notes.txt", "mine");
        scratch.Write("edited.csv", "mine");
        Save(Output(), "a.csv=2");
        Assert.Equal(["a.csv=2", "edited.csv=mine", "notes.txt=mine"], Contents());
    }

    [Fact]
    public void An_input_is_never_replaced_or_removed_even_by_way_of_a_link()
    {
        Save(Output(), "plan.csv=1", "design.json=1");
        Directory.CreateSymbolicLink(scratch["link"], scratch.Folder);
        string[] inputs = [scratch["link/plan.csv"], scratch["design.json"]];

        Assert.Contains(
            "this input",
            Assert.Throws<InputException>(() => Save(Output(inputs), "a.csv=2", "plan.csv=2")).Message
        );
        Save(Output(inputs), "plan.csv=1", "a.csv=3");
        Directory.Delete(scratch["link"]);
        Assert.Equal(["a.csv=3", "design.json=1", "plan.csv=1"], Contents());
    }

    [Fact]
    public void A_file_of_the_users_with_a_results_name_is_kept()
    {
        scratch.Write("vehicles.csv", "my fleet list");
        Assert.Throws<InputException>(() => Save(Output(), "vehicles.csv=result"));
        Assert.Equal(["vehicles.csv=my fleet list"], Contents());
    }

    [Fact]
    public void A_scenario_is_replaced_only_until_it_is_edited_and_outlives_results()
    {
        OutputFolder Scenario() => new(scratch.Folder, [], OutputKind.Inputs);
        Save(Scenario(), "scenario.yaml=1");
        Save(Scenario(), "scenario.yaml=2");
        Save(Output(), "summary.json=1");
        scratch.Write("scenario.yaml", "edited");
        Assert.Throws<InputException>(() => Save(Scenario(), "scenario.yaml=3"));
        Assert.Equal(["scenario.yaml=edited", "summary.json=1"], Contents());
    }

    [Fact]
    public void A_failure_while_writing_or_moving_leaves_earlier_results_whole()
    {
        Save(Output(), "a.csv=1", "b.csv=1");
        var full = Output();
        full.Add("z.csv", _ => throw new IOException("The disk is full."));
        Assert.Throws<InputException>(() => Save(full, "a.csv=2"));

        Directory.CreateDirectory(scratch["z.csv"]);
        Assert.Throws<InputException>(() => Save(Output(), "a.csv=2", "z.csv=2"));
        Assert.Equal(["a.csv=1", "b.csv=1"], Contents());
        Assert.Equal([scratch["z.csv"]], Directory.GetDirectories(scratch.Folder));
    }

    [Fact]
    public void A_manifest_cannot_reach_outside_its_folder()
    {
        var outside = scratch.Write("outside.txt", "mine");
        scratch.Write(
            "out/.simopt-results",
            $"{Manifest.Hash(outside)}  ../outside.txt\n{Manifest.Hash(outside)}  {outside}\n"
        );
        Save(new OutputFolder(scratch["out"], []), "a.csv=1");
        Assert.True(File.Exists(outside));
    }

    [Fact]
    public void A_probe_leaves_nothing_and_refuses_a_file()
    {
        new OutputFolder(scratch["a/b"], []).Probe();
        Assert.Empty(Directory.GetFileSystemEntries(scratch.Folder));
        Assert.Throws<InputException>(new OutputFolder(Path.Combine(scratch.Write("file", ""), "below"), []).Probe);
    }

    [Theory]
    [InlineData("plan.csv", "vehicle,trip_id\n1,1\n", "vehicle,type,activity,start,end\n")]
    [InlineData("summary.json", "{\n  \"mine\": 1\n}", "{\n  \"format\": 1\n}")]
    [InlineData("report.html", "<!DOCTYPE html>\n<p>Mine", "<!DOCTYPE html>\n<p>New")]
    public void A_file_of_the_users_is_kept_even_under_one_of_the_main_names(string name, string own, string result)
    {
        scratch.Write(name, own);
        Assert.Throws<InputException>(() => Save(Output(), $"{name}={result}"));
        Assert.Equal([$"{name}={own}"], Contents());
    }

    [Fact]
    public void An_input_that_equals_its_output_stays_the_users()
    {
        var input = scratch.Write("trips.txt", "1");
        Save(new OutputFolder(scratch.Folder, [input], OutputKind.Feed), "trips.txt=1");
        Assert.Throws<InputException>(() => Save(new OutputFolder(scratch.Folder, [], OutputKind.Feed), "trips.txt=2"));
    }

    private static void Save(OutputFolder output, params string[] files)
    {
        foreach (var file in files.Select(file => file.Split('=')))
            output.Add(file[0], file[1]);
        output.Commit();
    }

    private OutputFolder Output(params string[] inputs) => new(scratch.Folder, inputs);

    private IEnumerable<string> Contents() =>
        from path in Directory.GetFiles(scratch.Folder, "*", SearchOption.AllDirectories)
        let name = Path.GetRelativePath(scratch.Folder, path)
        where name is not (".simopt-results" or ".simopt-inputs")
        orderby name
        select $"{name}={File.ReadAllText(path)}";
}
