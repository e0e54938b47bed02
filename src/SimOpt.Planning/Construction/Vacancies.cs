using SimOpt.Planning.Duties;
using SimOpt.Planning.Instances;
using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Construction;

/// <summary>The seats that some duties leave empty.</summary>
internal sealed class Vacancies
{
    private readonly Instance instance;

    /// <summary>By trip, the seats that are taken.</summary>
    private readonly List<Seat>[] taken;

    /// <summary>By trip, the vehicles that go on to its link.</summary>
    private readonly int[] goingOn;

    public Vacancies(Instance instance, IEnumerable<ChargedDuty> duties)
    {
        this.instance = instance;
        taken = Array.ConvertAll(instance.Trips, _ => new List<Seat>());
        goingOn = new int[taken.Length];
        foreach (var duty in duties)
            Fill(duty.Itinerary);
    }

    public bool Exist => !instance.Trips.All(trip => On(trip).Exists(platoon => platoon.Count == 0));

    public void Fill(Itinerary itinerary)
    {
        foreach (var seat in itinerary.Seats)
            taken[seat.Trip.Index].Add(seat);
        foreach (var seat in itinerary.KeptLinks)
            goingOn[seat.Trip.Index]++;
    }

    /// <summary>How many more units of a seat's platoon must go on to its trip's link.</summary>
    public int AtLink(Seat seat) => seat.Through - goingOn[seat.Trip.Index];

    /// <summary>For each fleet that can still run a trip, a seat for each unit that its platoon lacks.</summary>
    public List<List<Seat>> On(TimedTrip trip)
    {
        var filled = taken[trip.Index];
        IEnumerable<Seat> Empty(Seat seat) =>
            Enumerable.Repeat(seat, Math.Max(0, seat.Needed - filled.Count(other => other == seat)));

        return
        [
            .. from roles in instance.Seats[trip.Index].GroupBy(seat => seat.Fleet)
            where filled.All(seat => seat.Fleet == roles.Key)
            select roles.SelectMany(Empty).ToList(),
        ];
    }
}
