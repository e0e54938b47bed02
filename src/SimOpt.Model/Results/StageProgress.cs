namespace SimOpt;

/// <summary>How far a long job has come.</summary>
/// <param name="Stage">What it is doing, in a word or two.</param>
/// <param name="Share">The part of that stage that is done, 0 to 1.</param>
/// <param name="Detail">Its latest figures, as a short line.</param>
public sealed record StageProgress(string Stage, double Share, string Detail);
