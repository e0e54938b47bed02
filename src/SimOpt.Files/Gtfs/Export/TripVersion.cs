namespace SimOpt.Files;

/// <summary>
/// What a trip of the feed becomes in an export. A trip has one <c>block_id</c> on all its days, so one that also runs
/// on days that the plan is not for becomes two.
/// </summary>
/// <param name="Id">Its <c>trip_id</c>.</param>
/// <param name="PlanId">The id that the plan knows it by; null for the version that serves the other days.</param>
internal sealed record TripVersion(string Id, string? PlanId)
{
    public bool IsPlanned => PlanId is not null;

    /// <summary>Its new <c>block_id</c>; null to keep the old.</summary>
    public string? Block { get; init; }

    /// <summary>Whether the trip's days are shared out between this version and another.</summary>
    public bool IsSplit { get; init; }

    /// <summary>
    /// For one run of a trip given by headway: the seconds by which its calls are later than the trip's.
    /// </summary>
    public int? Shift { get; init; }
}
