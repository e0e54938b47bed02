using SimOpt.Planning.Duties;
using SimOpt.Planning.Instances;
using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Construction;

/// <summary>The seats that some duties leave empty.</summary>
internal sealed class Vacancies(Instance instance, IEnumerable<ChargedDuty> duties)
{
    private readonly ILookup<int, Seat> taken = duties
        .SelectMany(duty => duty.Itinerary.Seats)
        .ToLookup(seat => seat.Trip.Index);

    public bool Exist => !instance.Trips.All(trip => On(trip).Exists(platoon => platoon.Count == 0));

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
