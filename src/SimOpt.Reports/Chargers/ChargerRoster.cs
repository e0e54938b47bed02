namespace SimOpt.Reports;

/// <summary>The numbered charger of each plug-in of a plan.</summary>
internal sealed class ChargerRoster
{
    private readonly Dictionary<PlugIn, (ChargerNumbering Numbering, int Hold)> numbered = [];

    public ChargerRoster(IEnumerable<DutyView> duties, Design design)
    {
        BySite = duties.SelectMany(duty => duty.PlugIns).ToLookup(plugIn => plugIn.Site);
        foreach (var site in BySite)
        {
            var lasting = site.Where(plugIn => plugIn.Hold.From < plugIn.Hold.To).ToList();
            var numbering = new ChargerNumbering(
                lasting.ConvertAll(plugIn => plugIn.Hold),
                design.ChargersAt(site.Key)
            );
            foreach (var (hold, plugIn) in lasting.Index())
                numbered[plugIn] = (numbering, hold);
        }
    }

    public ILookup<string, PlugIn> BySite { get; }

    /// <summary>
    /// A plug-in's charger, from 1, so many days after the plan's own day; null if it lasts no time, as only one in a
    /// broken plan does.
    /// </summary>
    public int? ChargerOf(PlugIn plugIn, int day = 0) =>
        numbered.TryGetValue(plugIn, out var found) ? found.Numbering.ChargerOf(found.Hold, day) : null;

    /// <summary>Whether some of a site's plug-ins are on another charger the next day.</summary>
    public bool TakesTurns(string site) => BySite[site].Any(plugIn => ChargerOf(plugIn) != ChargerOf(plugIn, day: 1));
}
