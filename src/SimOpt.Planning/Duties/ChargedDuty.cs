using SimOpt.Planning.Instances;
using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Duties;

/// <summary>
/// An itinerary with its charges: one vehicle's whole day, in the planner's terms and as the plan's rows.
/// </summary>
internal sealed class ChargedDuty
{
    public ChargedDuty(Instance instance, Itinerary itinerary, IReadOnlyList<Charge> charges)
    {
        (Instance, Itinerary, Charges) = (instance, itinerary, charges);
        var (timetable, fleet) = (instance.Timetable, itinerary.Fleet);
        Duty = new Duty("", fleet.Type.Id, Rows());
        Cost =
            timetable.Scenario.Weights.Objective(PlanCost.OfDuty(timetable.Index, Duty, fleet.Type, fleet.BatteryKwh))
            + itinerary.SlackPrice(timetable);
    }

    public Instance Instance { get; }

    public Itinerary Itinerary { get; }

    /// <summary>The charges in order, sized for the energy with allowances.</summary>
    public IReadOnlyList<Charge> Charges { get; }

    /// <summary>The rows, as yet without the vehicle's name and its positions in platoons.</summary>
    public Duty Duty { get; }

    /// <summary>Its weighted cost, with the price of tight connections.</summary>
    public double Cost { get; }

    /// <summary>The itinerary, with these charges as the ones to try first when it is charged afresh.</summary>
    public Itinerary Booked => new(Itinerary.Fleet, Itinerary.Steps) { Booked = Charges };

    /// <summary>
    /// Rows carry nominal energies. Each charge aims for the level planned with allowances, from the higher nominal
    /// level, so the allowance becomes spare charging time with which a vehicle can catch up.
    /// </summary>
    private List<Activity> Rows()
    {
        var places = Instance.Timetable.Places;
        var rows = new List<Activity>(Itinerary.Steps.Length + Charges.Count);
        void Add(ActivityKind kind, int start, int end, int from, int to, double kwh, string? trip = null) =>
            rows.Add(
                new Activity
                {
                    Kind = kind,
                    Start = new ClockTime(start),
                    End = new ClockTime(end),
                    From = places[from],
                    To = places[to],
                    EnergyKwh = Math.Round(kwh, 4) + 0.0,
                    TripId = trip,
                }
            );

        double unspent = 0;
        for (int i = 0, next = 0; i < Itinerary.Steps.Length; i++)
        {
            var step = Itinerary.Steps[i];
            var nominal = step.Seat?.NominalKwh ?? Itinerary.Kwh(step);
            unspent += (step.Seat?.Kwh ?? nominal) - nominal;
            var kind = step.Seat is null ? ActivityKind.Deadhead : ActivityKind.Trip;
            Add(kind, step.Start, step.End, step.From, step.To, -nominal, step.Seat?.Trip.Trip.Id);

            // The allowance comes off the stay's last charges, which leaves the spare time at its end.
            var stay = Charges.Skip(next).TakeWhile(charge => charge.Step == i).ToList();
            var wanted = Math.Max(0, stay.Sum(charge => charge.Kwh) - unspent);
            unspent -= stay.Sum(charge => charge.Kwh) - wanted;
            foreach (var charge in stay)
            {
                Add(ActivityKind.Charge, charge.From, charge.To, step.To, step.To, Math.Min(charge.Kwh, wanted));
                wanted -= Math.Min(charge.Kwh, wanted);
            }

            next += stay.Count;
        }

        return rows;
    }
}
