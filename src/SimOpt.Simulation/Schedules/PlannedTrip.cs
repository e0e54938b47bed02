using SimOpt.Simulation.Engine;

namespace SimOpt.Simulation.Schedules;

/// <summary>
/// A timetabled trip and the duties that the plan puts on it. It copies what each day reads of the trip, since a city's
/// days wait mostly for memory.
/// </summary>
internal sealed class PlannedTrip(Trip trip, int index, int timetableRow)
{
    public Trip Trip { get; } = trip;

    /// <summary>Its place in <see cref="Schedule.Trips"/>.</summary>
    public int Index { get; } = index;

    /// <summary>Its place in the scenario's timetable.</summary>
    public int TimetableRow { get; } = timetableRow;

    public ulong Entity { get; } = RandomStream.Entity(trip.Id);

    public double Departure { get; } = trip.Departure.Seconds;

    public double Arrival { get; } = trip.Arrival.Seconds;

    public double RunTimeFactor { get; } = trip.RunTimeFactor;

    public double EnergyFactor { get; } = trip.EnergyFactor;

    /// <summary>The trip that it is linked to, if any.</summary>
    public PlannedTrip? Next { get; set; }

    /// <summary>The share of its passengers who stay aboard for that trip.</summary>
    public double ThroughShare { get; set; }

    /// <summary>The part of its mean load that does not come aboard a linked trip.</summary>
    public double Boarders { get; set; } = trip.Passengers;

    /// <summary>Each unit's duty and the trip's place in it, the lead first.</summary>
    public List<(PlannedDuty Duty, int Row)> Units { get; } = [];
}
