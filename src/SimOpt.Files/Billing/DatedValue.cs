namespace SimOpt.Files;

/// <summary>A number that a file gives for a moment.</summary>
/// <param name="At">The moment, on the local clock.</param>
/// <param name="Value">The number; NaN if the file marks it as missing.</param>
/// <param name="Line">The line that gives it.</param>
internal readonly record struct DatedValue(DateTime At, double Value, int Line)
{
    public bool IsMissing => double.IsNaN(Value);

    /// <summary>The moment as a message names it.</summary>
    public string When => Invariant($"{At:yyyy-MM-dd HH:mm}");
}
