namespace SimOpt.Reports;

/// <summary>Whether a verdict is good news.</summary>
internal enum Tone
{
    Neutral,
    Good,
    Doubtful,
    Bad,
}
