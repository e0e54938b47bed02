using SimOpt.Files;
using SimOpt.Tests.Cli;

namespace SimOpt.Tests.Files;

/// <summary>
/// Swaps that are cut short or run side by side. A copy of the folder between two steps is what a kill would leave.
/// </summary>
public sealed class SwapTests : IDisposable
{
    private static readonly string[] Old = ["design.json=old", "plan.csv=old", "runs/stale.csv=old", "same.csv=both"];
    private static readonly string[] New = ["days/added.csv=new", "design.json=new", "plan.csv=new", "same.csv=both"];

    private readonly Scratch scratch = new();
    private int copies;

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_kill_at_any_step_of_a_swap_or_of_its_undoing_leaves_the_old_results_or_the_new()
    {
        var recovered = new List<string[]>();
        foreach (var killed in KilledAtEachStep())
        {
            var killedAgain = new List<string>();
            new Staging(killed, () => killedAgain.Add(Copy(killed))).Dispose();

            var contents = Contents(killed);
            recovered.Add(contents);
            Assert.True(contents.SequenceEqual(Old) || contents.SequenceEqual(New), string.Join(' ', contents));
            Assert.Equal([".simopt-results"], Directory.GetFileSystemEntries(killed, ".*").Select(Path.GetFileName));
            Assert.All(killedAgain, folder =>
            {
                Staging.Recover(Path.Combine(folder, "plan.csv"));
                Assert.Equal(contents, Contents(folder));
            });
        }

        // The journal, four files out, four in, the journal's end and the clearing.
        Assert.Equal([.. Enumerable.Repeat(Old, 10), New], recovered);
    }

    [Fact]
    public void The_next_writer_takes_over_from_one_that_was_killed_at_any_step() =>
        Assert.All(KilledAtEachStep(), killed =>
        {
            Save(killed, ["plan.csv=third"]);
            Assert.Equal(["plan.csv=third"], Contents(killed));
        });

    [Fact]
    public void A_failure_at_any_step_leaves_the_old_results()
    {
        for (var failing = 0; failing < 10; failing++)
        {
            var (folder, step) = (scratch[$"out{failing}"], 0);
            void Fail()
            {
                if (step++ == failing)
                    throw new IOException("The disk has gone.");
            }

            Save(folder, Old);
            Assert.Throws<InputException>(() => Save(folder, New, Fail));
            Assert.Equal(Old, Contents(folder));
        }
    }

    [Fact]
    public void Undoing_keeps_what_the_user_has_changed_since()
    {
        var killed = KilledAtEachStep()[^2];
        File.WriteAllText(Path.Combine(killed, "days/added.csv"), "mine");

        Staging.Recover(killed);

        Assert.Equal(["days/added.csv=mine", .. Old], Contents(killed));
    }

    [Fact]
    public void A_command_that_reads_a_killed_folder_finds_the_earlier_plan()
    {
        var result = Study.Plan(scratch.Read());
        result.Save(scratch["out"]);
        var killed = new List<string>();
        Save(scratch["out"], ["plan.csv=new"], () => killed.Add(Copy(scratch["out"])));
        var planless = killed.FindAll(folder => !File.Exists(Path.Combine(folder, "plan.csv")));

        Assert.Equal(0, Tool.Run("compare", planless[^1], planless[^2], "--out", scratch["compared"]).Exit);
        Assert.Empty(Study.Check(result.Scenario, Study.LoadPlan(result.Scenario, planless[0])).Violations);
    }

    [Fact]
    public async Task Two_writers_take_turns_and_one_that_fails_removes_nothing_of_the_others()
    {
        var folder = scratch["made/by/both"];
        void Write(string writer)
        {
            for (var round = 0; round < 8; round++)
            {
                string[] files = [$"a.csv={writer}{round}", $"b.csv={writer}{round}", $"{writer}.csv={writer}{round}"];
                var (step, fails) = (0, writer == "x" && round % 2 == 1);
                void Watch()
                {
                    // The lock is held from the first step, so the folder must then be some writer's, whole.
                    if (step == 0 && Contents(folder) is { Length: > 0 } found)
                        AssertWhole(found);
                    Thread.Yield();
                    if (step++ == 4 && fails)
                        throw new IOException("The disk has gone.");
                }

                var error = Record.Exception(() => Save(folder, files, Watch));
                Assert.True(fails ? error is InputException : error is null, error?.ToString());
            }
        }

        await Task.WhenAll(Task.Run(() => Write("x")), Task.Run(() => Write("y")));

        AssertWhole(Contents(folder));
        Assert.Single(Directory.GetFileSystemEntries(folder, ".*"));
    }

    [Fact]
    public void A_folder_on_a_missing_drive_is_refused() =>
        Assert.Throws<DirectoryNotFoundException>(() => FolderLock.MissingFolders(scratch["out"], _ => false));

    private static void AssertWhole(string[] contents)
    {
        Assert.Equal(3, contents.Length);
        Assert.Single(contents.DistinctBy(file => file.Split('=')[1]));
    }

    private static void Save(string folder, string[] files, Action? beforeStep = null)
    {
        var output = new OutputFolder(folder, []) { BeforeStep = beforeStep };
        foreach (var file in files.Select(file => file.Split('=')))
            output.Add(file[0], file[1]);
        output.Commit();
    }

    private static IEnumerable<string> Names(string folder) =>
        Directory
            .GetFiles(folder, "*", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(folder, path).Replace('\\', '/'))
            .Order(StringComparer.Ordinal);

    private static string[] Contents(string folder) =>
        [
            .. Names(folder)
                .Where(name => name[0] != '.')
                .Select(name => $"{name}={File.ReadAllText($"{folder}/{name}")}"),
        ];

    private List<string> KilledAtEachStep()
    {
        var (folder, killed) = (scratch["out"], new List<string>());
        Save(folder, Old);
        Save(folder, New, () => killed.Add(Copy(folder)));
        return killed;
    }

    private string Copy(string folder)
    {
        var copy = $"copy{++copies}";
        foreach (var name in Names(folder))
            scratch.Write($"{copy}/{name}", name == FolderLock.FileName ? [] : File.ReadAllBytes($"{folder}/{name}"));
        return scratch[copy];
    }
}
