using System.Text;
using MathNet.Numerics.Distributions;
using static System.FormattableString;

namespace SimOpt.Tests.Fitting;

/// <summary>
/// An invented operator whose buses follow known rules. It writes its own record trip by trip, and shares no code with
/// the simulator. Its layovers are short, so that much delay is handed on from trip to trip.
/// </summary>
internal sealed record Operator
{
    public const string Yaml = """
        format: 1
        trips: trips.csv
        vehicle_types:
          - {id: bus, battery_kwh: 1000, soc: {min: 0, max: 1}, energy: {model: per-km, kwh: 1.2}}
        sites:
          - {id: A, depot: true}
        rules: {min_turn_minutes: 2, repeats_daily: false}

        """;

    public const string Header = "date,trip_id,block,line,scheduled_start,scheduled_end,actual_start,actual_end";

    private const int TripsInBlock = 12;
    private const int TripMinutes = 40;
    private const int CycleMinutes = 48;
    private const double TurnMinutes = 2;
    private const double Km = 10;

    public int Blocks { get; init; } = 12;

    /// <summary>The first block's start. The others follow at steps of five minutes.</summary>
    public int FirstHour { get; init; } = 6;

    public double Cv { get; init; } = 0.1;

    public double DayCv { get; init; } = 0.03;

    /// <summary>The mean run time over the timetable's, by line and hour.</summary>
    public Func<string, int, double> Bias { get; init; } = (_, _) => 1.08;

    /// <summary>The mean energy for a km, by temperature.</summary>
    public Func<double, double> KwhPerKm { get; init; } = _ => 1.2;

    public string TripsTable =>
        "trip_id,block_id,line,from,to,departure,arrival,distance_km\n"
        + string.Concat(
            Timetable.Select(t =>
                $"{t.Id},{t.Block},{t.Line},A,A,{Clock(t.Start)},{Clock(t.Start + TripMinutes)},{Km}\n"
            )
        );

    private IEnumerable<(string Id, int Block, string Line, int Start)> Timetable =>
        from block in Enumerable.Range(0, Blocks)
        from trip in Enumerable.Range(0, TripsInBlock)
        select ($"{block}-{trip}", block, $"0{block % 3}", 60 * FirstHour + 5 * block + CycleMinutes * trip);

    /// <summary>The lag of <c>departure_lag_minutes: [0, 1, 5]</c>.</summary>
    public static double Lag(double share) => share < 0.5 ? 2 * share : 1 + 8 * (share - 0.5);

    public static ClockTime Clock(double minutes) => new((int)Math.Round(60 * minutes));

    public IEnumerable<Run> Runs(int days, int seed)
    {
        var random = new Random(seed);
        double Factor(double cv) => cv == 0 ? 1 : LogNormal.WithMeanVariance(1, cv * cv, random).Sample();
        foreach (var day in Enumerable.Range(0, days))
        {
            var (traffic, drain, celsius) = (Factor(DayCv), Factor(0.04), -10 + 25 * random.NextDouble());
            var ready = new double[Blocks];
            foreach (var (id, block, line, due) in Timetable)
            {
                var start = Math.Max(due + Lag(random.NextDouble()), ready[block]);
                var end = start + TripMinutes * Bias(line, due / 60) * traffic * Factor(Cv);
                ready[block] = end + TurnMinutes;
                var kwh = Km * KwhPerKm(celsius) * drain * Factor(0.1);
                yield return new(
                    new DateTime(2025, 3, 1).AddDays(day),
                    id,
                    block,
                    line,
                    [due, due + TripMinutes, start, end],
                    kwh,
                    celsius
                );
            }
        }
    }

    public string Record(int days, int seed)
    {
        var text = new StringBuilder(Header + ",kwh,temperature_c\n");
        foreach (var run in Runs(days, seed))
            text.Append(Invariant($"{run.Row(minutes => $"{Clock(minutes)}")},{run.Kwh},{run.Celsius}\n"));
        return text.ToString();
    }

    /// <summary>
    /// One trip as it was run. Its times are the scheduled start and end, then the actual ones, in minutes.
    /// </summary>
    internal sealed record Run(
        DateTime Day,
        string Id,
        int Block,
        string Line,
        double[] Times,
        double Kwh,
        double Celsius
    )
    {
        public string Row(Func<double, string> time) =>
            $"{Day:yyyy-MM-dd},{Id},{Block},{Line},{string.Join(',', Times.Select(time))}";
    }
}
