namespace SimOpt.Files;

/// <summary>What all the days of an import share: places, sites, deadheads and the assumed bus.</summary>
internal sealed class ImportedNetwork
{
    /// <param name="days">The days; at least one.</param>
    /// <param name="options">The sites that are known, and how near two stops of one terminal lie.</param>
    /// <param name="log">Counts the deadheads that are shortened.</param>
    public ImportedNetwork(IReadOnlyList<ServiceDay> days, GtfsOptions options, FeedLog log)
    {
        List<IReadOnlyList<FeedRun>> runsByDay = [.. days.Select(day => day.Runs)];
        List<FeedRun> runs = [.. runsByDay.SelectMany(day => day)];
        Places = new Places(runs, days[0].Stops, options.MergeMetres, options.Cancellation);
        Depots =
            options.Depots.Count == 0
                ? SiteProposal.Depots(Places.All)
                : [.. options.Depots.Select(text => Places.Resolve(text, "depot")).Distinct()];
        if (options.ChargingSites is { } named)
        {
            ChargingSites = [.. named.Select(text => Places.Resolve(text, "charging site")).Except(Depots)];
        }
        else
        {
            var busy = SiteProposal.BusyTerminals(Places.All, Depots, runsByDay.Max(day => day.Count));
            Outposts = SiteProposal.Outposts(runs, Places, [.. Depots, .. busy], options.Cancellation);
            ChargingSites = [.. busy, .. Outposts];
        }

        Sites = [.. Depots, .. ChargingSites];
        Deadheads = DeadheadEstimates.Table(Places, Sites, runsByDay, log, options.Cancellation);
        Fleet = AssumedFleet.For(runsByDay, Places, Depots, Sites);
    }

    public Places Places { get; }

    public IReadOnlyList<Place> Depots { get; }

    /// <summary>The sites that are no depots.</summary>
    public IReadOnlyList<Place> ChargingSites { get; }

    /// <summary>Those of them that are proposed for their distance from the others.</summary>
    public IReadOnlyList<Place> Outposts { get; } = [];

    /// <summary>The depots, and then the charging sites.</summary>
    public IReadOnlyList<Place> Sites { get; }

    public IReadOnlyList<Deadhead> Deadheads { get; }

    public AssumedFleet Fleet { get; }
}
