namespace SimOpt;

/// <summary>The service that some dates of a year share, such as the weekdays'.</summary>
/// <param name="Name">Its name in <c>year.yaml</c>.</param>
/// <param name="Scenario">Its scenario.</param>
/// <param name="Dates">The dates on which it runs, in order; at least one.</param>
internal sealed record ServiceDayType(string Name, Scenario Scenario, IReadOnlyList<DateOnly> Dates)
{
    private const string BlocksFile = "blocks.csv";

    /// <summary>The agency's blocks: <c>blocks.csv</c> beside the scenario, or else in its table of trips.</summary>
    public string? BlocksPath
    {
        get
        {
            if (Scenario.Source is not { } source)
                return null;
            var beside = Path.Combine(Path.GetDirectoryName(source.Path) ?? "", BlocksFile);
            if (File.Exists(beside))
                return beside;
            return source.TripTable is { HasBlocks: true } trips ? trips.Path : null;
        }
    }
}
