namespace SimOpt.Planning.Sites;

/// <summary>The bookings of every site. Each starts out with all the chargers and power that it may have.</summary>
internal sealed class Bookings(SiteModel[] sites)
{
    private readonly SiteBookings?[] bySite = new SiteBookings?[sites.Length];

    public SiteBookings this[SiteModel site] => bySite[site.Place] ??= new SiteBookings(site);

    public void Book(IEnumerable<Charge> charges)
    {
        foreach (var charge in charges)
            this[charge.Site].Load.Add(charge.From, charge.To, 1, charge.Kw);
    }

    public void Release(IEnumerable<Charge> charges)
    {
        foreach (var charge in charges)
            this[charge.Site].Load.Add(charge.From, charge.To, -1, -charge.Kw);
    }

    /// <inheritdoc cref="SiteBookings.Windows"/>
    public List<FreeWindow> Windows(Stay stay) => this[stay.Site].Windows(stay);

    /// <inheritdoc cref="SiteBookings.AllowNoMoreCost"/>
    public void AllowNoMoreCost()
    {
        foreach (var site in sites)
            this[site].AllowNoMoreCost();
    }
}
