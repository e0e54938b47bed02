using SimOpt.Files;
using SimOpt.Tests.Files;

namespace SimOpt.Tests.Model;

/// <summary>A copy of a scenario that uses every operating rule, and of a plan for it that just keeps them.</summary>
internal sealed class MixedDepot : IDisposable
{
    private readonly Scratch scratch = new();

    public MixedDepot()
    {
        foreach (var file in Directory.GetFiles(Path.Combine(Repository.Root, "tests/SimOpt.Tests/Model/MixedDepot")))
            File.Copy(file, scratch[Path.GetFileName(file)]);
    }

    public string Folder => scratch.Folder;

    public void Edit(string file, string old, string replacement)
    {
        var text = File.ReadAllText(scratch[file]);
        Assert.Contains(old, text);
        scratch.Write(file, text.Replace(old, replacement));
    }

    public Scenario Load(params string[] settings) => Study.Load(Folder, settings);

    public Result Check(params string[] settings) => Study.Check(Load(settings), PlanFiles.Read(Folder));

    public void Dispose() => scratch.Dispose();
}
