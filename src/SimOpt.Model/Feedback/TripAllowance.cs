using System.Text.Json.Serialization;

namespace SimOpt;

/// <summary>The margins that the planner gives one trip.</summary>
public sealed record TripAllowance
{
    /// <summary>The trip.</summary>
    public required string TripId { get; init; }

    /// <summary>Minutes always left free after it.</summary>
    public double RecoveryMinutes { get; init; }

    /// <summary>
    /// Minutes by which a vehicle whose first trip this is reaches its origin early, beyond the first turn, if it comes
    /// by a deadhead.
    /// </summary>
    public double PullOutMinutes { get; init; }

    /// <summary>
    /// Energy set aside for it, as a share of its nominal use. These allowances add up between charges.
    /// </summary>
    public double EnergyShare { get; init; }

    /// <summary>What further slack after it is worth, in rising order of minutes and falling order of price.</summary>
    [JsonInclude]
    internal IReadOnlyList<SlackPrice> SlackPrices { get; init; } = [];
}
