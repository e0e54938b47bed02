namespace SimOpt.Reports;

/// <summary>What readers call a stress and its levels.</summary>
internal static class StressLabel
{
    public static string Name(StressKind kind) =>
        kind switch
        {
            StressKind.ColdSnap => "Cold snap",
            StressKind.Congestion => "Congestion",
            StressKind.DemandSurge => "Demand surge",
            StressKind.CarSurge => "Car surge",
            StressKind.ChargerOutage => "Charger outage",
            StressKind.SiteOutage => "Site outage",
            _ => "Aged batteries",
        };

    /// <summary>The name, with an outage's site and time.</summary>
    public static string Title(Stress stress) =>
        Name(stress.Kind) + (stress.IsOutage ? $" at {stress.Site} from {stress.From}" : "");

    public static string Level(StressKind kind, double level) =>
        kind switch
        {
            StressKind.ColdSnap => $"{Show.Number(level)} °C colder",
            StressKind.Congestion => $"{Show.Number(100 * level)}% longer runs",
            StressKind.DemandSurge => $"{Show.Number(100 * level)}% more passengers",
            StressKind.CarSurge => $"{Show.Number(100 * level)}% more cars",
            StressKind.AgedBatteries => $"{Show.Number(100 * level)}% less capacity",
            _ => $"{Show.Number(level)} h out",
        };

    public static Axis Axis(StressKind kind) =>
        kind switch
        {
            StressKind.ColdSnap => Reports.Axis.Amount("Colder by (°C)"),
            StressKind.Congestion => Reports.Axis.Share("Run times longer by"),
            StressKind.DemandSurge => Reports.Axis.Share("More passengers"),
            StressKind.CarSurge => Reports.Axis.Share("More cars"),
            StressKind.AgedBatteries => Reports.Axis.Share("Capacity lost"),
            _ => Reports.Axis.Amount("Hours out"),
        };

    /// <summary>The sentence that tells a simulation's reader of its stress; none if it had none.</summary>
    public static IEnumerable<string> Note(SimulationResult? simulation) =>
        simulation?.Stress is { } stress
            ? [$"Every day lies under a stress. {Title(stress)}: {Level(stress.Kind, stress.Level)}."]
            : [];
}
