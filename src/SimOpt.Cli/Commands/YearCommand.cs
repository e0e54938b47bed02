using System.CommandLine;

namespace SimOpt.Cli;

/// <summary><c>simopt year</c>.</summary>
internal sealed class YearCommand : StudyCommand
{
    public YearCommand()
        : base(
            "year",
            "Live through a calendar year: which blocks work in which month, and what the utility bills.",
            YearFlags.All
        ) =>
        Add(new Argument<string>(Invocation.FolderName) { Description = "A folder with year.yaml, or that file." });

    public override string[] Examples =>
        [
            "simopt year scenarios/town-year",
            "simopt year my-city --blocks --weather chicago.epw",
            "simopt year my-city --weather chicago.epw --tariff utility.json --time-limit 600",
        ];

    protected override StudyResult Execute(Invocation call) =>
        Study.Year(YearFlags.Load(call), YearFlags.Options(call));
}
