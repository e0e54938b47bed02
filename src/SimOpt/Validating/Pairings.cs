using SimOpt.Simulation;

namespace SimOpt;

/// <summary>Sets each measured delay, run time and energy beside the simulated days of its trip.</summary>
internal sealed class Pairings
{
    private readonly List<Pairing> delays;
    private readonly List<Pairing> runTimes;
    private readonly List<Pairing> energies;

    public Pairings(Scenario scenario, Plan plan, List<MatchedTrip> trips, Dictionary<string, TripSamples> samples)
    {
        List<Pairing> Pair(Func<MatchedTrip, double?> observed, Func<TripSamples, float[]> simulated)
        {
            var forecasts = samples.ToDictionary(trip => trip.Key, trip => new Forecast(simulated(trip.Value)));
            return
            [
                .. trips
                    .Where(trip => observed(trip) is not null && forecasts[trip.Trip.Id].Exists)
                    .Select(trip => new Pairing(trip, observed(trip)!.Value, forecasts[trip.Trip.Id])),
            ];
        }

        var (index, platoons) = (new ScenarioIndex(scenario), plan.Platoons());
        double TemperatureScale(MatchedTrip trip) =>
            ScaleToOwnTemperature(trip, index.Types[platoons[trip.Trip.Id].First().Duty.Type], index);

        delays = Pair(trip => trip.DelayMinutes, days => days.DelayMinutes);
        runTimes = Pair(trip => trip.RunMinutes, days => days.RunMinutes);
        energies = Pair(trip => trip.Kwh, days => days.Kwh)
            .ConvertAll(pair => pair with { Scale = TemperatureScale(pair.Trip) });
    }

    /// <summary>
    /// All the pairs of one kind. Those of bus-days are made as they are read, since they can be many.
    /// </summary>
    public IEnumerable<Pairing> Of(Measured kind) =>
        kind switch
        {
            Measured.Delay => delays,
            Measured.RunTime => runTimes,
            Measured.TripEnergy => energies,
            _ => energies
                .Where(pair => pair.Trip.Observed.Vehicle is not null)
                .GroupBy(pair => (pair.Trip.Observed.Day, pair.Trip.Observed.Vehicle))
                .Select(busDay => Total([.. busDay]))
                .Where(total => total.Forecast.Exists),
        };

    /// <summary>The energy model's answer at the measured temperature, over its answer at the scenario's.</summary>
    private static double ScaleToOwnTemperature(MatchedTrip matched, VehicleType type, ScenarioIndex index)
    {
        if (matched.Observed.Celsius is not { } measured)
            return 1;
        var trip = matched.Trip;
        double Kwh(double celsius) =>
            type.Kwh(
                new Drive(trip.DistanceKm, trip.Duration.TotalMinutes, celsius, type.BatteryKwh.Max),
                trip.EnergyFactor
            );
        var simulated = Kwh(index.Celsius(trip.Departure.Seconds, trip.Arrival.Seconds));
        return simulated > 0 ? Kwh(measured) / simulated : 1;
    }

    /// <summary>
    /// The trips of one bus on one day, added up within each simulated day so that they share its factors.
    /// </summary>
    private static Pairing Total(List<Pairing> trips)
    {
        var byDay = new float[trips[0].Forecast.ByDay.Length];
        foreach (var trip in trips)
        {
            for (var day = 0; day < byDay.Length; day++)
                byDay[day] += (float)trip.Scale * trip.Forecast.ByDay[day];
        }

        return new Pairing(trips[0].Trip, trips.Sum(trip => trip.Observed), new Forecast(byDay));
    }
}
