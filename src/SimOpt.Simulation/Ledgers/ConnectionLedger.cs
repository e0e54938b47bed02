using SimOpt.Simulation.Schedules;
using SimOpt.Simulation.Statistics;

namespace SimOpt.Simulation.Ledgers;

/// <summary>
/// Counts the late departures that start at each connection: a trip, and the trip or pull-out that a vehicle comes to
/// it from.
/// </summary>
internal sealed class ConnectionLedger
{
    private readonly List<Connection> connections = [];

    /// <summary>
    /// Also numbers the connections in the schedule's rows. Units that make the same connection share it.
    /// </summary>
    public ConnectionLedger(TallyLayout layout, Schedule schedule)
    {
        var numbers = new Dictionary<(PlannedTrip?, PlannedTrip), int>();
        foreach (var duty in schedule.Duties)
        {
            var (from, arrival) = (default(PlannedTrip), schedule.Start);
            PlannedRow? lastDrive = null;
            foreach (var row in duty.Rows.Where(row => row.Charge is null))
            {
                if (row.Trip is not { } trip)
                {
                    arrival = Math.Max(arrival, row.Start) + (row.End - row.Start);
                    lastDrive = row;
                    continue;
                }

                if (numbers.TryAdd((from, trip), connections.Count))
                {
                    var turnSeconds = schedule.Turns.Between(lastDrive, trip, hasRunTrip: from is not null);
                    var slackSeconds = trip.Departure - arrival - turnSeconds;
                    connections.Add(new Connection(from, trip, slackSeconds, layout.PerDay(MeasureKind.Count)));
                }

                row.Connection = numbers[(from, trip)];
                (from, arrival, lastDrive) = (trip, trip.Arrival, row);
            }
        }
    }

    public void AddLateDeparture(Tally tally, int connection) => tally.Add(connections[connection].Late, 1);

    /// <summary>The late departures a day that start at the connections after each trip, by its id.</summary>
    public Dictionary<string, double> LateAfter(Tally tally) =>
        connections
            .Where(connection => connection.From is not null)
            .AggregateBy(
                connection => connection.From!.Trip.Id,
                0.0,
                (sum, connection) => sum + tally.Figure(connection.Late).Mean
            )
            .ToDictionary();

    public IEnumerable<FailureCause> Causes(Tally tally) =>
        from connection in connections
        let perDay = tally.Figure(connection.Late)
        where perDay.Mean > 0
        select new FailureCause
        {
            Kind = CauseKind.Connection,
            Subject = $"{connection.Origin} to trip {connection.To.Trip.Id}",
            At = connection.To.Trip.Departure,
            PerDay = perDay,
            Detail = Invariant(
                $"The plan leaves {connection.SlackSeconds / 60:0.#} min of slack at {connection.To.Trip.From}."
            ),
        };

    /// <summary>A trip, and the trip before it; none if it follows a pull-out.</summary>
    private sealed record Connection(PlannedTrip? From, PlannedTrip To, double SlackSeconds, Measure Late)
    {
        public string Origin => From is null ? "the pull-out" : $"trip {From.Trip.Id}";
    }
}
