namespace SimOpt;

/// <summary>A value that no scenario may hold.</summary>
/// <param name="Path">
/// Its place, in the keys of the file, such as <c>sites[0].power_kw</c> or <c>trips[12].arrival</c>.
/// </param>
/// <param name="Cause">What is wrong, as a sentence.</param>
/// <param name="Remedy">What to do about it, as a sentence.</param>
internal sealed record ScenarioFault(string Path, string Cause, string Remedy);
