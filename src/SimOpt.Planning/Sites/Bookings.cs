namespace SimOpt.Planning.Sites;

/// <summary>The bookings of every site. Each starts out with all the chargers and power that it may have.</summary>
internal sealed class Bookings(SiteModel[] sites)
{
    private readonly SiteBookings?[] bySite = new SiteBookings?[sites.Length];

    public SiteBookings this[SiteModel site] => bySite[site.Place] ??= new SiteBookings(site);

    /// <summary>Books one vehicle's charges, which are in order, and the changeover after each plug-in.</summary>
    public void Book(IReadOnlyList<Charge> charges) => Add(charges, sign: 1);

    /// <summary>Takes back what <see cref="Book"/> has booked.</summary>
    public void Release(IReadOnlyList<Charge> charges) => Add(charges, sign: -1);

    /// <inheritdoc cref="SiteBookings.Windows"/>
    public List<FreeWindow> Windows(Stay stay) => this[stay.Site].Windows(stay);

    /// <summary>
    /// Whether a vehicle's charges, each of which fits alone, still find chargers beside their own changeovers.
    /// </summary>
    public bool HaveChargersFor(IReadOnlyList<Charge> charges)
    {
        if (charges.Count < 2 || charges.All(charge => charge.Site.Changeover == 0))
            return true;

        Book(charges);
        var fit = charges.All(charge => this[charge.Site].HasChargersThroughout(charge.From, charge.To));
        Release(charges);
        return fit;
    }

    /// <summary>Leaves no room for a charger or a peak that costs money and is not in use already.</summary>
    public void AllowNoMoreCost()
    {
        foreach (var site in sites)
            this[site].Allowed = this[site].Needed.AtSameCost(site);
    }

    private void Add(IReadOnlyList<Charge> charges, int sign)
    {
        foreach (var charge in charges.Concat(PlugIns.Changeovers(charges)))
            this[charge.Site].Load.Add(charge.From, charge.To, sign, sign * charge.Kw);
    }
}
