using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Connections;

/// <summary>
/// One way for a fleet to get from one place to another at any time of day: straight there, or with a stay at a site.
/// </summary>
/// <param name="there">The drive to the site, or the whole drive if there is no site.</param>
/// <param name="via">The site, if any.</param>
/// <param name="onward">The drive from the site, which does not move if there is none.</param>
internal sealed class Way(EmptyRun there, SiteModel? via, EmptyRun onward)
{
    public EmptyRun There => there;

    public SiteModel? Via => via;

    /// <summary>Its site, if the fleet can charge there.</summary>
    public SiteModel? Charger { get; } = via is { CanCharge: true } && there.Fleet.MayChargeAt(via.Place) ? via : null;

    public EmptyRun Onward => onward;

    public bool Moves => there.Moves || onward.Moves;

    public int Seconds { get; } = there.Seconds + onward.Seconds;

    /// <summary>The energy that <see cref="Cost"/> counts.</summary>
    public double MostKwh => there.MostKwh + onward.MostKwh;

    /// <summary>What the drives cost.</summary>
    public double Cost { get; } = there.Cost + onward.Cost;

    /// <summary>Whether its drives meet where no depot is, which the rules allow only around a charge.</summary>
    public bool JoinsAwayFromDepot { get; } = via is { IsDepot: false } && there.Moves && onward.Moves;
}
