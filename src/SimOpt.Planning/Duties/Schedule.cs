using System.Globalization;

namespace SimOpt.Planning;

/// <summary>Tours that fit the chargers together, and the chargers that they need.</summary>
internal sealed class Schedule
{
    public Schedule(Instance instance, IReadOnlyList<Tour> tours)
    {
        (Instance, Tours) = (instance, tours);
        var calendar = Calendar.Of(instance, tours);
        Chargers = Array.ConvertAll(instance.Stations, station =>
            Math.Max(station.MinChargers, calendar[station].MostInUse)
        );
        PeakKw = Array.ConvertAll(instance.Stations, station => calendar[station].PeakKw);
        Cost =
            tours.Sum(tour => tour.Cost)
            + instance.Stations.Sum(s => s.PerCharger * Chargers[s.Place] + s.PerPeakKw * PeakKw[s.Place]);
    }

    public Instance Instance { get; }

    public IReadOnlyList<Tour> Tours { get; }

    /// <summary>The chargers needed, by place.</summary>
    public int[] Chargers { get; }

    /// <summary>The highest draw, by place.</summary>
    public double[] PeakKw { get; }

    /// <summary>The weighted cost of everything but the cars.</summary>
    public double Cost { get; }

    /// <summary>What the search minimizes: the objective, plus the price of tight connections.</summary>
    public double Value => Cost + Instance.Design.CarCost;

    public bool FitsStations =>
        Instance.Stations.All(s =>
            Chargers[s.Place] <= s.MaxChargers && PeakKw[s.Place] <= s.GridKw + Tolerance.Kw / 2
        );

    public bool FitsFleets =>
        Tours.CountBy(tour => tour.Itinerary.Fleet).All(fleet => !(fleet.Value > fleet.Key.Type.MaxCount));

    public IEnumerable<Tour> InPlanOrder =>
        Tours.OrderBy(tour => tour.Itinerary.Seats[0].Trip.Index).ThenBy(tour => tour.Itinerary.Seats[0].Follows);

    /// <summary>
    /// Names the vehicles in order of their first departure, and gives each its positions in platoons.
    /// </summary>
    public Plan ToPlan()
    {
        var positions = new int[Instance.Trips.Length];
        var duties = new List<Duty>();
        foreach (var tour in InPlanOrder)
        {
            var seats = new Queue<Seat>(tour.Itinerary.Seats);
            int Position(Seat seat) =>
                seat.Follows ? 1 + ++positions[seat.Trip.Index]
                : seat.Fleet.Type.Coupling == Coupling.LeadPowered ? 1
                : ++positions[seat.Trip.Index];
            Activity Seated(Activity row) =>
                row.Kind == ActivityKind.Trip ? row with { Position = Position(seats.Dequeue()) } : row;
            var name = (duties.Count + 1).ToString(CultureInfo.InvariantCulture);
            duties.Add(tour.Duty with { Vehicle = name, Activities = [.. tour.Duty.Activities.Select(Seated)] });
        }

        return new Plan(
            duties,
            new Design
            {
                BatteryKwh = Instance.Fleets.ToDictionary(fleet => fleet.Type.Id, fleet => fleet.BatteryKwh),
                Chargers = Instance
                    .Stations.Where(s => s.Site.Chargers.Max > 0)
                    .ToDictionary(s => s.Site.Id, s => Chargers[s.Place]),
                CarWindows = Instance
                    .Stations.Where(s => s.Site.Cars is not null)
                    .ToDictionary(s => s.Site.Id, s => s.CarSpans),
            }
        );
    }
}
