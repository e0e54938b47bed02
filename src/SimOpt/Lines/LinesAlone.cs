using SimOpt.Planning.Blocks;

namespace SimOpt;

/// <summary>Plans each line of a network by itself, and joins the plans into one (Li 2020, section 6.3).</summary>
/// <param name="scenario">The whole network.</param>
/// <param name="design">
/// The network's own design. Its batteries and car windows hold for every line, as in any one plan.
/// </param>
internal sealed class LinesAlone(Scenario scenario, Design design)
{
    /// <summary>The lines, each with its trips. Trips that name none count as one more.</summary>
    /// <exception cref="InputException">There are fewer than two.</exception>
    public static List<IGrouping<string, Trip>> Of(Scenario scenario) =>
        scenario.Trips.GroupBy(trip => trip.Line ?? "").ToList() is [_, _, ..] lines
            ? lines
            : throw new InputException(
                scenario.Source?.Path,
                null,
                "The timetable does not have two lines to compare.",
                "Give its trips a column 'line'."
            );

    /// <exception cref="InputException">A link ties two lines together.</exception>
    public static void RequireNoLinkBetweenLines(Scenario scenario)
    {
        var index = new ScenarioIndex(scenario);
        bool LeavesLine(Trip trip) => index.NextOf(trip) is { } next && (next.Line ?? "") != (trip.Line ?? "");
        if (scenario.Trips.FirstOrDefault(LeavesLine) is not { } linked)
            return;
        throw new InputException(
            scenario.Source?.Path,
            null,
            $"The next_trip_id of trip {scenario.Rows.Name(linked)} is on another line, so its line cannot run alone.",
            "Give linked trips one line, or remove the link."
        );
    }

    /// <exception cref="NoPlanException">The line cannot run alone.</exception>
    public Result Plan(IGrouping<string, Trip> line, PlanOptions options)
    {
        var alone = scenario with
        {
            Name = line.Key,
            Trips = [.. line],
            VehicleTypes = [.. scenario.VehicleTypes.Select(type => type with { BatteryKwh = design.BatteryOf(type) })],
            Sites = [.. scenario.Sites.Select(SiteFor)],
        };
        try
        {
            return Study.Plan(alone, options);
        }
        catch (NoPlanException impossible)
        {
            throw new NoPlanException($"Line {Wording.Quote(line.Key)} cannot run alone. {impossible.Message}");
        }
    }

    /// <summary>
    /// The lines keep their own chargers, as in the paper. Where a site has no room for them all, they share, and are
    /// charged afresh.
    /// </summary>
    public (Result Joined, bool ShareChargers) Join(IReadOnlyList<Result> lines)
    {
        int Wanted(Site site) => lines.Sum(line => line.Plan.Design.ChargersAt(site.Id));
        int Chargers(Site site) => (int)Math.Clamp(Wanted(site), site.Chargers.Min, site.Chargers.Max);
        var duties = lines
            .SelectMany(line =>
                line.Plan.Duties.Select(duty => duty with { Vehicle = $"{line.Scenario.Name}/{duty.Vehicle}" })
            )
            .ToList();
        var chargers = scenario
            .Sites.Where(site => site.Chargers.Max > 0)
            .ToDictionary(site => site.Id, site => site.Cars is null ? Chargers(site) : design.ChargersAt(site.Id));
        var joined = Result.Of(scenario, new Plan(duties, design with { Chargers = chargers }));
        var chargesFit = joined.Violations.All(breach => breach.Rule != PlanRule.Charging);
        var lacksChargers = scenario.Sites.Any(site => Wanted(site) > joined.Plan.Design.ChargersAt(site.Id));
        if (chargesFit)
            return (joined, ShareChargers: lacksChargers);

        var blocks = duties.ConvertAll(duty => new GivenBlock(
            duty.Vehicle,
            duty.Type,
            [.. duty.Trips.Select(trip => trip.TripId!)]
        ));
        return (Result.Of(scenario, BlockFiller.Fill(scenario, blocks)), ShareChargers: true);
    }

    private Site SiteFor(Site site)
    {
        if (site.Cars is not { } cars)
            return site with { Chargers = Choice.Between(0, (int)site.Chargers.Max) };
        var windows = cars.Windows.Zip(cars.GivenToCars(design.CarWindowsAt(site.Id)), (window, given) =>
            window with
            {
                Use = given ? WindowUse.Cars : WindowUse.Buses,
            }
        );
        return site with { Chargers = design.ChargersAt(site.Id), Cars = cars with { Windows = [.. windows] } };
    }
}
