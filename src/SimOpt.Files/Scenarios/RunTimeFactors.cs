using static SimOpt.Files.Scalars;

namespace SimOpt.Files;

/// <summary>
/// <c>uncertainty.travel_time.factors</c>: run-time factors by line and time of day, which a fit can give without
/// knowing the timetable. They are multiplied into each trip's own.
/// </summary>
internal static class RunTimeFactors
{
    public const string Key = "factors";

    private static readonly ClockTime EndOfDay = new(ClockTime.SecondsPerDay);

    public static Shape<IReadOnlyList<Rule>> Shape { get; } =
        new Mapping<Rule>(new(Line: null, From: default, To: EndOfDay, Factor: 1))
            .Optional("line", Text, (r, v) => r with { Line = v }, "The line; every line if absent.")
            .Optional("from", Time, (r, v) => r with { From = v }, "The first departure; 0:00 if absent.")
            .Optional("to", Time, (r, v) => r with { To = v }, "When the departures end; 24:00 if absent.")
            .Required(
                "factor",
                Number.Select(Checked),
                (r, v) => r with { Factor = v },
                "It multiplies the mean run time of those trips."
            )
            .Shape.List();

    /// <summary>The scenario with the factors in its trips.</summary>
    public static Scenario Apply(Scenario scenario, Entry root)
    {
        if (root.Find("uncertainty")?.Find("travel_time")?.Find(Key) is not { } entry)
            return scenario;
        var rules = Shape.Read(entry);
        if (rules.Count == 0 || entry.Document.IsUnread(entry.Path))
            return scenario;

        NoteUnused(rules, scenario.Trips, entry);
        var byLine = rules.ToLookup(rule => rule.Line);
        Trip WithFactors(Trip trip)
        {
            var ofLine = trip.Line is null ? byLine[null] : byLine[null].Concat(byLine[trip.Line]);
            var factor = ofLine
                .Where(rule => rule.Covers(trip.Departure))
                .Aggregate(trip.RunTimeFactor, (product, rule) => product * rule.Factor);
            return trip with { RunTimeFactor = factor };
        }

        return scenario with
        {
            Trips = [.. scenario.Trips.Select(WithFactors)],
        };
    }

    private static double Checked(double factor, Entry entry)
    {
        var faults = new List<ScenarioFault>();
        if (!entry.Document.IsUnread(entry.Path) && !new Part(faults).RunTimeFactor(entry.Name, factor))
            entry.Report(faults[0].Cause, faults[0].Remedy);
        return factor;
    }

    private static void NoteUnused(IReadOnlyList<Rule> rules, IReadOnlyList<Trip> trips, Entry entry)
    {
        var notes = entry.Document.Reading.Notes;
        var unknown = rules.Select(rule => rule.Line).Except(trips.Select(trip => trip.Line)).OfType<string>().ToList();
        if (trips.Count == 0)
            notes.Add($"{entry.File}: the scenario has no trips, so the run-time factors have no effect.");
        else if (unknown.Count > 0)
            notes.Add(
                $"{entry.File}: no trip is on these lines, so their run-time factors have no effect: "
                    + $"{Wording.List(unknown.Select(Wording.Quote))}."
            );
    }

    /// <summary>A factor on the trips of a line that leave in some hours.</summary>
    internal sealed record Rule(string? Line, ClockTime From, ClockTime To, double Factor)
    {
        /// <summary>The hours repeat daily, and may run past midnight.</summary>
        public bool Covers(ClockTime departure)
        {
            var length = To >= From ? To.Seconds - From.Seconds : ClockTime.WithinDay(To.Seconds - From.Seconds);
            return ClockTime.WithinDay(departure.Seconds - From.Seconds) < length;
        }
    }
}
