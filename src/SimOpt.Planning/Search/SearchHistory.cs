using SimOpt.Planning.Charging;
using SimOpt.Planning.Common;
using SimOpt.Planning.Construction;
using SimOpt.Planning.Duties;
using SimOpt.Planning.Instances;
using SimOpt.Planning.Master;
using SimOpt.Planning.Problem;
using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Search;

/// <summary>What earlier searches of the same timetable leave to the next.</summary>
internal sealed class SearchHistory
{
    private readonly List<Schedule> schedules = [];
    private WarmStart? start;

    public Schedule? Last => schedules.LastOrDefault();

    /// <summary>The design of the last plan.</summary>
    public DesignChoice? Design => Last?.Instance.Design;

    public void Add(Schedule best, WarmStart solved)
    {
        schedules.Add(best);
        if (schedules.Count > SearchTuning.Default.RememberedSchedules)
            schedules.RemoveAt(0);
        start = solved;
    }

    /// <summary>The earlier plans as schedules of a new problem, mended where its margins forbid a duty.</summary>
    public IEnumerable<Schedule?> Schedules(Instance instance, Budget budget)
    {
        foreach (var earlier in schedules.TakeWhile(_ => !budget.IsSpent))
        {
            var carried = earlier.Duties.Select(duty => duty.Itinerary.In(instance)).OfType<Itinerary>();
            var chargers = Array.ConvertAll(instance.Sites, site =>
                Math.Clamp(earlier.Chargers[site.Place], site.MinChargers, site.MaxChargers)
            );
            yield return Completion.Of(instance, [.. carried], chargers, GreedyStyle.All[0], budget, budget);
        }
    }

    /// <summary>
    /// A start with the earlier duties that are still possible, and the earlier duals if the rows are the same.
    /// </summary>
    public WarmStart Improve(WarmStart guess, Instance instance, Budget budget)
    {
        if (start is null)
            return guess;

        var placer = new ChargePlacer(instance, new Bookings(instance.Sites));
        var inAnswer = start.Columns.Where(known => known.Share > 0).Select(known => known.Column.Itinerary);
        var inPlans = schedules.SelectMany(schedule => schedule.Duties).Select(duty => duty.Itinerary);
        var columns = inAnswer
            .Concat(inPlans)
            .TakeWhile(_ => !budget.IsSpent)
            .Select(itinerary => itinerary.In(instance) is { } carried ? placer.Place(carried) : null)
            .OfType<ChargedDuty>()
            .Select(Column.Of);
        var hasSameRows = schedules[^1].Instance.Rows == instance.Rows;
        return guess.With(columns) with { Duals = hasSameRows ? start.Duals : guess.Duals };
    }
}
