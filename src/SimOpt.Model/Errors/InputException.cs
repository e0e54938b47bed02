namespace SimOpt;

/// <summary>The input cannot be used. The message lists each fault with its place and remedy.</summary>
public sealed class InputException : Exception
{
    internal InputException(IReadOnlyList<InputProblem> problems)
        : base(string.Join(Environment.NewLine, problems)) => Problems = problems;

    internal InputException(string? file, int? line, string cause, string remedy)
        : this([new InputProblem(file, line, cause, remedy)]) { }

    /// <summary>The faults found; at least one.</summary>
    public IReadOnlyList<InputProblem> Problems { get; }
}
