namespace SimOpt;

/// <summary>Gathers faults in the input so that the user sees them all at once, up to a screenful.</summary>
internal sealed class ProblemList
{
    public const int MostShown = 20;

    private readonly List<InputProblem> shown = [];

    public int Count { get; private set; }

    public void Add(InputProblem problem)
    {
        if (++Count <= MostShown)
            shown.Add(problem);
    }

    public void Add(string? file, int? line, string cause, string remedy) =>
        Add(new InputProblem(file, line, cause, remedy));

    /// <summary>For values that were built in code, and so have no file or line.</summary>
    /// <exception cref="InputException">There is a fault.</exception>
    public static void ThrowIfAny(IEnumerable<ScenarioFault> faults)
    {
        var problems = new ProblemList();
        foreach (var fault in faults)
            problems.Add(null, null, fault.Cause, fault.Remedy);
        problems.ThrowIfAny();
    }

    /// <exception cref="InputException">There is a problem.</exception>
    public void ThrowIfAny()
    {
        if (Count > MostShown)
            throw new InputException([
                .. shown,
                new(null, null, Invariant($"{Count - MostShown:N0} more problems are not shown."), "Mend these first."),
            ]);
        if (Count > 0)
            throw new InputException(shown);
    }
}
