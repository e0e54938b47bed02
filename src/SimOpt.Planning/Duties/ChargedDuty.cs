using SimOpt.Planning.Instances;
using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Duties;

/// <summary>
/// An itinerary with its charges: one vehicle's whole duty, in the planner's terms and as the plan's rows.
/// </summary>
internal sealed class ChargedDuty
{
    /// <summary>The decimals of a row's energy.</summary>
    private const int KwhDecimals = 4;

    public ChargedDuty(Instance instance, Itinerary itinerary, IReadOnlyList<Charge> charges)
    {
        Instance = instance;
        Itinerary = itinerary;
        Charges = charges;

        var index = instance.Timetable.Index;
        var fleet = itinerary.Fleet;
        Duty = new Duty("", fleet.Type.Id, Rows());
        var cost = PlanCost.OfDuty(index, Duty, fleet.Type, fleet.BatteryKwh);
        Cost = index.Scenario.Weights.Objective(cost) + itinerary.SlackPrice;
    }

    public Instance Instance { get; }

    public Itinerary Itinerary { get; }

    /// <summary>The charges in order, sized for the energy with allowances.</summary>
    public IReadOnlyList<Charge> Charges { get; }

    /// <summary>The rows, as yet without the vehicle's name and its positions in platoons.</summary>
    public Duty Duty { get; }

    /// <summary>Its weighted cost, with the price of tight connections.</summary>
    public double Cost { get; }

    /// <summary>Whether it keeps <c>max_plug_ins</c>.</summary>
    public bool HasAllowedPlugIns => PlugIns.Left(Charges, Instance.Timetable.Scenario.Rules) >= 0;

    /// <summary>The itinerary, with these charges as the ones to try first when it is charged afresh.</summary>
    public Itinerary Booked => new(Itinerary.Fleet, Itinerary.Steps) { Booked = Charges };

    /// <summary>The rows, with nominal energies.</summary>
    private List<Activity> Rows()
    {
        var charges = Allowances.TakeOff(Itinerary, Charges);
        var rows = new List<Activity>(Itinerary.Steps.Length + charges.Count);
        var next = 0;
        foreach (var (number, step) in Itinerary.Steps.Index())
        {
            var nominal = step.Seat?.NominalKwh ?? Itinerary.Kwh(step);
            var kind = step.Seat is null ? ActivityKind.Deadhead : ActivityKind.Trip;
            rows.Add(Row(kind, step.Start, step.End, step.From, step.To, -nominal, step.Seat?.Trip.Trip.Id));
            for (; next < charges.Count && charges[next].Step == number; next++)
            {
                var charge = charges[next];
                rows.Add(Row(ActivityKind.Charge, charge.From, charge.To, step.To, step.To, charge.Kwh, null));
            }
        }
        return rows;
    }

    private Activity Row(ActivityKind kind, int start, int end, int from, int to, double kwh, string? trip) =>
        new()
        {
            Kind = kind,
            Start = new ClockTime(start),
            End = new ClockTime(end),
            From = Instance.Timetable.Places[from],
            To = Instance.Timetable.Places[to],

            // Adding 0 turns a negative zero into a plain one.
            EnergyKwh = Math.Round(kwh, KwhDecimals) + 0.0,
            TripId = trip,
        };
}
