namespace SimOpt;

/// <summary>One fault in the user's input.</summary>
/// <param name="File">The file that holds it, or null for a flag or a value built in code.</param>
/// <param name="Line">Its line or row, from 1, where known.</param>
/// <param name="Cause">What is wrong, as a sentence.</param>
/// <param name="Remedy">What to do about it, as a sentence.</param>
public sealed record InputProblem(string? File, int? Line, string Cause, string Remedy)
{
    /// <summary><c>file:line: cause remedy</c>.</summary>
    public override string ToString() =>
        (File is null ? "" : Line is null ? $"{File}: " : $"{File}:{Line}: ") + $"{Cause} {Remedy}";
}
