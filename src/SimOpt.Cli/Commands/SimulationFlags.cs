using SimOpt.Files;

namespace SimOpt.Cli;

/// <summary>The flags that say what a plan has to live through.</summary>
internal static class SimulationFlags
{
    private static readonly Dictionary<string, StressKind> Kinds = Enum.GetValues<StressKind>()
        .ToDictionary(kind => SummaryJson.Name(kind), StringComparer.OrdinalIgnoreCase);

    public static Flag<Stress> Stress { get; } =
        new(
            "--stress",
            "NAME[=LEVEL]",
            $"A hardship on every day: {string.Join(", ", Kinds.Keys)}.",
            ReadStress,
            $"Use one of {string.Join(", ", Kinds.Keys)}, with a level if you like, "
                + "as in cold-snap=15 (°C), congestion=0.2 (a share) or site-outage=3 (hours)."
        )
        {
            Repeats = true,
        };

    public static Flag<string> OutageSite { get; } =
        Flags.Text("--outage-site", "ID", "Where an outage is. Default: the site that charges most by day.");

    public static Flag<ClockTime?> OutageFrom { get; } =
        new(
            "--outage-from",
            "TIME",
            "When an outage starts. Default: when that site is busiest.",
            text => ClockTime.TryParse(text, out var time) ? time : null,
            "Write H:MM."
        );

    public static Flag<int?> Spares { get; } =
        Flags.Whole("--spares", "N", "Spare vehicles for responsive dispatch. Default: 0.", least: 0);

    public static Flag<CarPolicy?> Policy { get; } =
        Flags.Choice<CarPolicy>("--policy", "How cars and buses share chargers");

    /// <summary>The flags of a command that runs a given plan on random days, with its own among them.</summary>
    public static Flag[] With(params Flag[] own) =>
        [
            Flags.Plan,
            Flags.Set,
            Flags.Days,
            Flags.Seed,
            Flags.ConsecutiveDays,
            .. own,
            Stress,
            OutageSite,
            OutageFrom,
            Spares,
            Policy,
            Flags.TimeLimit,
            Flags.Threads,
        ];

    /// <summary>The common simulation flags, with the spares and the policy.</summary>
    public static SimulationOptions Options(Invocation call) =>
        call.SimulationOptions with
        {
            Spares = call.Get(Spares) ?? 0,
            CarPolicy = call.Get(Policy) ?? CarPolicy.Windows,
        };

    /// <summary>The stresses, with the outages among them at the site and time that the flags give.</summary>
    public static Stress[] Aim(Invocation call, IReadOnlyList<Stress> stresses)
    {
        var (site, from) = (call.Get(OutageSite), call.Get(OutageFrom));
        if ((site is not null || from is not null) && !stresses.Any(stress => stress.IsOutage))
        {
            throw new InputException(
                null,
                null,
                "A site or time is given for an outage, and there is none.",
                "Add --stress charger-outage or site-outage."
            );
        }

        return [.. stresses.Select(stress => stress.IsOutage ? stress with { Site = site, From = from } : stress)];
    }

    private static Stress? ReadStress(string text) =>
        text.Split('=', StringSplitOptions.TrimEntries) switch
        {
            [var name] when Kinds.TryGetValue(name, out var kind) => SimOpt.Stress.Typical(kind),
            [var name, var number]
                when Kinds.TryGetValue(name, out var kind) && Numbers.TryParse(number, out var level) => new Stress(
                kind,
                level
            ),
            _ => null,
        };
}
