namespace SimOpt;

/// <summary>What a plan's rows do not tell of the table of blocks from which it was filled in.</summary>
/// <param name="WorkAlone">
/// The vehicles whose batteries would last and refill if they had every charger to themselves.
/// </param>
internal sealed record BlockOrigin(IReadOnlySet<string> WorkAlone);
