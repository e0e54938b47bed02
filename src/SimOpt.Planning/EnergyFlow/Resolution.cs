using SimOpt.Planning.Problem;

namespace SimOpt.Planning.EnergyFlow;

/// <summary>How much detail an <see cref="EnergyNetwork"/> has. Every resolution gives a true bound.</summary>
/// <param name="DayStep">The seconds between a site's nodes before a vehicle's last trip. It divides the next.</param>
/// <param name="NightStep">The same after the last trip. It divides the day.</param>
/// <param name="TellsLines">
/// Whether each line has timelines of its own, so that line changes are paid. Every trip must then have a line.
/// </param>
/// <param name="BatteryRanges">The most ranges into which a choice of batteries is cut.</param>
internal sealed record Resolution(int DayStep, int NightStep, bool TellsLines, int BatteryRanges)
{
    private static readonly EnergyFlowTuning Tuning = EnergyFlowTuning.Default;

    /// <summary>
    /// A coarse resolution that is soon solved, and then the finest that suits a timetable. There is none if even the
    /// coarsest network would be too large.
    /// </summary>
    public static Resolution[] Ladder(Timetable timetable)
    {
        var size = new NetworkSize(timetable);
        Resolution? Finest(double nodeFactor, bool tellsLines, int batteryRanges)
        {
            var mostNodes = nodeFactor * Math.Sqrt(timetable.Trips.Length);
            var fitting = Tuning
                .Steps.Select(minutes => (Day: minutes.Day * Timetable.Minute, Night: minutes.Night * Timetable.Minute))
                .Select(step => new Resolution(step.Day, step.Night, tellsLines, batteryRanges))
                .Where(resolution => size.Arcs(resolution) <= Tuning.MostArcs)
                .Where(resolution => size.PlacePairs(resolution) <= Tuning.MostPlacePairs)
                .ToList();
            return fitting.Find(resolution => size.SiteNodes(resolution) <= mostNodes) ?? fitting.LastOrDefault();
        }

        var hasChoice = timetable.Scenario.VehicleTypes.Any(type => !type.BatteryKwh.IsFixed);
        var ranges = hasChoice ? Tuning.MostBatteryRanges : 1;
        var coarse = Finest(Tuning.SiteNodes.Coarse, tellsLines: false, batteryRanges: 1);
        var byLine = PaysForLineChanges(timetable) ? Finest(Tuning.SiteNodes.ByLine, tellsLines: true, ranges) : null;
        var fine = byLine ?? Finest(Tuning.SiteNodes.Fine, tellsLines: false, ranges);
        return [.. new[] { coarse, fine }.OfType<Resolution>().Distinct()];
    }

    private static bool PaysForLineChanges(Timetable timetable) =>
        timetable.Scenario.VehicleTypes.Any(type => type.Costs.PerLineChange > 0)
        && timetable.Trips.All(trip => trip.Line != TimedTrip.None);
}
