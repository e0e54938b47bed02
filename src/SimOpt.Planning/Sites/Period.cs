namespace SimOpt.Planning.Sites;

/// <summary>A stretch of a site's day with one price.</summary>
/// <param name="Seconds">Its length.</param>
/// <param name="Open">Whether buses may charge in it.</param>
/// <param name="Premium">What a kWh costs beyond the base price.</param>
/// <param name="ChargerRow">The master row for the mean number of chargers in use, or -1.</param>
/// <param name="PowerRows">The master rows in which its energy counts, one for each meter that covers it.</param>
internal sealed record Period(int Seconds, bool Open, double Premium, int ChargerRow, PowerRow[] PowerRows);
