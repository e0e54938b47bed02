namespace SimOpt;

/// <summary>One fault in the user's input.</summary>
public sealed record InputProblem
{
    internal InputProblem(string? file, int? line, string cause, string remedy) =>
        (File, Line, Cause, Remedy) = (file, line, cause, remedy);

    /// <summary>The file that holds it, or null for a flag or a value built in code.</summary>
    public string? File { get; init; }

    /// <summary>Its line or row, from 1, where known.</summary>
    public int? Line { get; init; }

    /// <summary>What is wrong, as a sentence.</summary>
    public string Cause { get; init; }

    /// <summary>What to do about it, as a sentence.</summary>
    public string Remedy { get; init; }

    /// <summary><c>file:line: cause remedy</c>.</summary>
    public override string ToString() =>
        (
            File is null ? ""
            : Line is null ? $"{File}: "
            : $"{File}:{Line}: "
        ) + $"{Cause} {Remedy}";
}
