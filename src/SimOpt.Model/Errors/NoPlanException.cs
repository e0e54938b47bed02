namespace SimOpt;

/// <summary>
/// The scenario is well formed, but no plan keeps its rules or none was found in time. The message names the cause.
/// </summary>
public sealed class NoPlanException : Exception
{
    internal NoPlanException(string cause)
        : base(cause) { }
}
