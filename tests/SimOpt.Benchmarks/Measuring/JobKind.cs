namespace SimOpt.Benchmarks;

/// <summary>The library call that a job times.</summary>
internal enum JobKind
{
    Plan,
    CompareLines,
    CheckBlocks,
    Simulate,
}
