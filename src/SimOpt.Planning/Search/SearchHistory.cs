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
    private const int MostSchedules = 6;

    private readonly List<Schedule> schedules = [];
    private WarmStart? start;

    /// <summary>The design of the last plan.</summary>
    public DesignChoice? Design => schedules.LastOrDefault()?.Instance.Design;

    public Schedule? Last => schedules.LastOrDefault();

    public void Add(Schedule best, WarmStart solved)
    {
        schedules.Add(best);
        schedules.RemoveRange(0, Math.Max(0, schedules.Count - MostSchedules));
        start = solved;
    }

    /// <summary>The earlier plans as schedules of a new problem, mended where its margins forbid a day.</summary>
    public IEnumerable<Schedule?> Schedules(Instance instance, Budget budget) =>
        schedules
            .TakeWhile(_ => !budget.IsSpent)
            .Select(earlier =>
                Completion.Of(
                    instance,
                    [.. earlier.Duties.Select(duty => duty.Itinerary.In(instance)).OfType<Itinerary>()],
                    [
                        .. instance.Sites.Select(station =>
                            Math.Clamp(earlier.Chargers[station.Place], station.MinChargers, station.MaxChargers)
                        ),
                    ],
                    GreedyStyle.All[0],
                    budget,
                    budget
                )
            );

    /// <summary>
    /// A start with the earlier days that are still possible, and the earlier duals if the rows are the same.
    /// </summary>
    public WarmStart Improve(WarmStart guess, Instance instance)
    {
        if (start is null)
            return guess;
        var placer = new ChargePlacer(instance, new Bookings(instance.Sites));
        var days = start
            .Columns.Where(known => known.Share > 0)
            .Select(known => known.Column.Itinerary)
            .Concat(schedules.SelectMany(schedule => schedule.Duties).Select(duty => duty.Itinerary))
            .Select(day => day.In(instance))
            .OfType<Itinerary>()
            .Select(day => placer.Place(day))
            .OfType<ChargedDuty>()
            .Select(Column.Of);
        return guess.With(days) with
        {
            Duals = schedules[^1].Instance.Rows == instance.Rows ? start.Duals : guess.Duals,
        };
    }
}
