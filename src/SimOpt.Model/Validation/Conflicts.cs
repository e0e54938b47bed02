namespace SimOpt;

/// <summary>
/// Finds links and depot limits that no plan can keep, and names the rows at fault. Such a scenario is well formed, so
/// a plan can still be checked against it; only planning it is hopeless.
/// </summary>
internal static class Conflicts
{
    private const int MostNamed = 5;

    /// <exception cref="NoPlanException">With the first few conflicts.</exception>
    public static void RequireNone(Scenario scenario)
    {
        var conflicts = DepotConflicts.Of(scenario).Concat(LinkConflicts.Of(scenario)).Take(MostNamed + 1).ToList();
        if (conflicts.Count > MostNamed)
            conflicts[^1] = "There are more conflicts like these.";
        if (conflicts.Count > 0)
            throw new NoPlanException(string.Join('\n', conflicts));
    }
}
