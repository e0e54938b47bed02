namespace SimOpt.Planning.Sites;

/// <summary>A stretch in which a vehicle stands at a charger and is free to use it.</summary>
/// <param name="Step">The number of the step of its itinerary that it follows.</param>
/// <param name="Site">The site.</param>
/// <param name="From">The first moment of charging.</param>
/// <param name="To">The last.</param>
/// <param name="ByDay">Whether a trip is still to come.</param>
internal readonly record struct Stay(int Step, SiteModel Site, int From, int To, bool ByDay)
{
    public bool IsSlotted => Site.Rules.IsSlotted(ByDay);
}
