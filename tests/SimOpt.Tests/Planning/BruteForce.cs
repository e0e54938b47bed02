namespace SimOpt.Tests.Planning;

/// <summary>
/// The optimum of a tiny scenario, from the rules alone: every way to fill the trips with vehicles, and for each
/// vehicle every choice at every tick. It needs times in whole ticks, whole kWh, chargers that give 1 kWh a tick and
/// never run short, and no cars.
/// </summary>
internal sealed class BruteForce(Scenario scenario)
{
    public const int Tick = 1800;

    private const int TicksPerDay = 86_400 / Tick;

    private readonly ScenarioIndex index = new(scenario);
    private readonly Trip[] trips = [.. scenario.Trips.OrderBy(trip => trip.Departure)];
    private readonly Rules rules = scenario.Rules;

    private enum Last
    {
        Other,
        Deadhead,
        Charge,
    }

    /// <summary>The least objective; infinite if there is no plan.</summary>
    public double Optimum() =>
        scenario.VehicleTypes is [{ Coupling: not Coupling.None } unit]
            ? Sizes(unit)
                .Min(kwh => Cover(Needs(unit), [.. Days(unit, kwh)], unit.Coupling == Coupling.SelfPowered, []))
            : Sizes(scenario.VehicleTypes[0])
                .Min(kwh =>
                    Cover(
                        Needs(scenario.VehicleTypes[0]),
                        [
                            .. scenario.VehicleTypes.SelectMany(
                                (type, i) => Days(type, i == 0 ? kwh : (int)type.BatteryKwh.Min)
                            ),
                        ],
                        false,
                        []
                    )
                );

    private static IEnumerable<int> Sizes(VehicleType type) =>
        Enumerable.Range((int)type.BatteryKwh.Min, (int)(type.BatteryKwh.Max - type.BatteryKwh.Min) + 1);

    // Role 2t runs or leads trip t, and role 2t + 1 follows on it.
    private static double Cover(
        int[] needs,
        List<(int[] Roles, double Cost)> days,
        bool riders,
        Dictionary<string, double> known
    )
    {
        var first = Array.FindIndex(needs, need => need > 0);
        if (first < 0)
            return 0;
        var key = string.Concat(needs);
        if (!known.TryGetValue(key, out var best))
        {
            known[key] = best = days.Where(day =>
                    day.Roles.Contains(first) && (riders || day.Roles.All(role => needs[role] > 0))
                )
                .Select(day =>
                    day.Cost
                    + Cover(
                        [.. needs.Select((need, role) => Math.Max(0, day.Roles.Contains(role) ? need - 1 : need))],
                        days,
                        riders,
                        known
                    )
                )
                .Append(double.PositiveInfinity)
                .Min();
        }

        return best;
    }

    private static int Units(VehicleType type, Trip trip) =>
        type.Coupling == Coupling.None ? 1 : (int)Math.Max(1, Math.Ceiling(trip.Passengers / type.Capacity!.Value));

    private int[] Needs(VehicleType type) =>
        [
            .. trips.SelectMany(trip =>
                type.Coupling == Coupling.LeadPowered ? new[] { 1, Units(type, trip) - 1 } : [Units(type, trip), 0]
            ),
        ];

    private IEnumerable<(int[] Roles, double Cost)> Days(VehicleType type, int battery)
    {
        List<int[]> chains =
        [
            [],
        ];
        for (var t = 0; t < trips.Length; t++)
        {
            int[] roles =
                (trips[t].VehicleType ?? type.Id) != type.Id ? []
                : type.Coupling == Coupling.LeadPowered ? [2 * t, 2 * t + 1]
                : [2 * t];
            chains.AddRange([
                .. chains
                    .Where(chain => chain.Length == 0 || trips[chain[^1] / 2].Arrival <= trips[t].Departure)
                    .SelectMany(chain => roles.Select(role => (int[])[.. chain, role])),
            ]);
        }

        foreach (var roles in chains.Skip(1))
        {
            var departs = trips[roles[0] / 2].Departure.Seconds / Tick;
            var cost = scenario
                .Sites.Where(site => site.Depot)
                .SelectMany(depot =>
                    Enumerable
                        .Range(departs - 6, 7)
                        .Select(start => new Day(this, type, battery, roles, depot.Id, start).Cost())
                )
                .Min();
            if (double.IsFinite(cost))
                yield return (roles, cost + type.Costs.VehiclePerDay + type.Costs.BatteryPerKwhDay * battery);
        }
    }

    private readonly record struct State(int Now, string Place, int Level, int Done, int Stood, Last Last);

    private sealed class Day(BruteForce town, VehicleType type, int battery, int[] roles, string depot, int start)
    {
        private const double Hours = Tick / 3600.0;

        private readonly Dictionary<State, double> known = [];
        private readonly VehicleCosts rates = type.Costs;

        public double Cost() => ToGo(new State(start, depot, battery, 0, 0, Last.Other));

        private double ToGo(State state)
        {
            var latest =
                state.Done < roles.Length
                    ? town.trips[roles[state.Done] / 2].Departure.Seconds / Tick
                    : start + TicksPerDay * (town.rules.RepeatsDaily ? 1 : 2);
            if (state.Level < 0 || state.Now > latest)
                return double.PositiveInfinity;
            if (
                state.Done == roles.Length
                && state.Place == depot
                && (state.Level == battery || !town.rules.RepeatsDaily)
            )
                return 0;
            if (!known.TryGetValue(state, out var best))
                known[state] = best = Moves(state, latest)
                    .Select(move => move.Cost + ToGo(move.Next))
                    .Append(double.PositiveInfinity)
                    .Min();
            return best;
        }

        private IEnumerable<(double Cost, State Next)> Moves(State state, int departure)
        {
            var (now, place, level, done, stood, last) = state;
            var (atDepot, byDay) = (town.index.IsDepot(place), done < roles.Length);
            if (now > start && (atDepot || !((stood + 1) * Tick > town.rules.MaxWaitMinutes * 60)))
                yield return (
                    atDepot ? 0 : rates.WaitingPerHour * Hours,
                    state with
                    {
                        Now = now + 1,
                        Stood = Math.Min(stood + 1, 3),
                        Last = last == Last.Charge ? Last.Other : last,
                    }
                );
            if (level < battery && town.index.Sites.GetValueOrDefault(place)?.Chargers.Max > 0)
            {
                var fees = byDay ? rates.ChargingPerHour * Hours + (last == Last.Charge ? 0 : rates.PerCharge) : 0;
                yield return (
                    fees + town.index.Scenario.Tariff.At(new ClockTime(now * Tick)),
                    new State(now + 1, place, level + 1, done, 0, Last.Charge)
                );
            }

            foreach (
                var run in town.index.Deadheads.Where(run => run.From == place && (atDepot || last != Last.Deadhead))
            )
            {
                var cost = rates.DeadheadPerHour * run.Minutes / 60 + rates.DeadheadPerKm * run.DistanceKm;
                yield return (
                    cost,
                    new State(now + run.Seconds / Tick, run.To, level - (int)run.DistanceKm, done, 0, Last.Deadhead)
                );
            }

            if (
                byDay
                && town.trips[roles[done] / 2] is var trip
                && now == departure
                && place == trip.From
                && (done == 0 || stood * Tick >= town.rules.MinTurnMinutes * 60)
            )
            {
                var kwh =
                    roles[done] % 2 == 1
                        ? 0
                        : (int)trip.DistanceKm * (type.Coupling == Coupling.LeadPowered ? Units(type, trip) : 1);
                yield return (
                    rates.ServicePerHour * trip.Duration.TotalHours,
                    new State(trip.Arrival.Seconds / Tick, trip.To, level - kwh, done + 1, 0, Last.Other)
                );
            }
        }
    }
}
