using System.Globalization;
using SimOpt.Planning.Instances;
using SimOpt.Planning.Problem;
using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Duties;

/// <summary>Duties that fit the chargers together, and the chargers that they need.</summary>
internal sealed class Schedule
{
    public Schedule(Instance instance, IReadOnlyList<ChargedDuty> duties)
    {
        (Instance, Duties) = (instance, duties);
        var bookings = Bookings.Of(instance, duties);
        Chargers = Array.ConvertAll(instance.Sites, station =>
            Math.Max(station.MinChargers, bookings[station].MostInUse)
        );
        PeakKw = Array.ConvertAll(instance.Sites, station => bookings[station].PeakKw);
        Cost =
            duties.Sum(duty => duty.Cost)
            + instance.Sites.Sum(s => s.PerCharger * Chargers[s.Place] + s.PerPeakKw * PeakKw[s.Place]);
    }

    public Instance Instance { get; }

    public IReadOnlyList<ChargedDuty> Duties { get; }

    /// <summary>The chargers needed, by place.</summary>
    public int[] Chargers { get; }

    /// <summary>The highest draw, by place.</summary>
    public double[] PeakKw { get; }

    /// <summary>The weighted cost of everything but the cars.</summary>
    public double Cost { get; }

    /// <summary>What the search minimizes: the objective, plus the price of tight connections.</summary>
    public double Value => Cost + Instance.Design.CarCost;

    public bool FitsSites =>
        Instance.Sites.All(s => Chargers[s.Place] <= s.MaxChargers && PeakKw[s.Place] <= s.GridKw + Tolerance.Kw / 2);

    public bool FitsFleets =>
        Duties.CountBy(duty => duty.Itinerary.Fleet).All(fleet => !(fleet.Value > fleet.Key.Type.MaxCount));

    public IEnumerable<ChargedDuty> InPlanOrder =>
        Duties.OrderBy(duty => duty.Itinerary.Seats[0].Trip.Index).ThenBy(duty => duty.Itinerary.Seats[0].Follows);

    /// <summary>
    /// Names the vehicles in order of their first departure, and gives each its positions in platoons.
    /// </summary>
    public Plan ToPlan()
    {
        var positions = new int[Instance.Trips.Length];
        var duties = new List<Duty>();
        foreach (var duty in InPlanOrder)
        {
            var seats = new Queue<Seat>(duty.Itinerary.Seats);
            int Position(Seat seat) =>
                seat.Follows ? 1 + ++positions[seat.Trip.Index]
                : seat.Fleet.Type.Coupling == Coupling.LeadPowered ? 1
                : ++positions[seat.Trip.Index];
            Activity Seated(Activity row) =>
                row.Kind == ActivityKind.Trip ? row with { Position = Position(seats.Dequeue()) } : row;
            var name = (duties.Count + 1).ToString(CultureInfo.InvariantCulture);
            duties.Add(duty.Duty with { Vehicle = name, Activities = [.. duty.Duty.Activities.Select(Seated)] });
        }

        return new Plan(
            duties,
            new Design
            {
                BatteryKwh = Instance.Fleets.ToDictionary(fleet => fleet.Type.Id, fleet => fleet.BatteryKwh),
                Chargers = Instance
                    .Sites.Where(s => s.Definition.Chargers.Max > 0)
                    .ToDictionary(s => s.Definition.Id, s => Chargers[s.Place]),
                CarWindows = Instance
                    .Sites.Where(s => s.Definition.Cars is not null)
                    .ToDictionary(s => s.Definition.Id, s => s.CarSpans),
            }
        );
    }
}
