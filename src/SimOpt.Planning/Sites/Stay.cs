namespace SimOpt.Planning.Sites;

/// <summary>
/// A stretch after step number <paramref name="Step"/> in which a vehicle may charge; by day if a trip is still to
/// come.
/// </summary>
internal readonly record struct Stay(int Step, SiteModel Site, int From, int To, bool ByDay);
