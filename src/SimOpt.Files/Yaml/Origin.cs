namespace SimOpt.Files;

/// <summary>A line of a file, or a <c>--set</c> flag.</summary>
internal readonly record struct Origin(string? File, int? Line, string? Setting = null)
{
    public InputProblem Problem(string cause, string remedy) =>
        new(File, Line, Setting is null ? cause : $"--set {Wording.Printable(Setting)}: {cause}", remedy);

    public InputException Refusal(string cause, string remedy) => new([Problem(cause, remedy)]);
}
