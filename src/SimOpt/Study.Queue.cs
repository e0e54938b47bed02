using SimOpt.Files;

namespace SimOpt;

public static partial class Study
{
    /// <summary>Simulates the cars of a scenario through its day, and sets the queueing formulas beside them.</summary>
    /// <exception cref="InputException">The scenario has no cars, or it or the options cannot be used.</exception>
    public static QueueResult Queue(Scenario scenario) => Queue(scenario, new QueueOptions());

    /// <inheritdoc cref="Queue(Scenario)"/>
    public static QueueResult Queue(Scenario scenario, QueueOptions options)
    {
        ArgumentNullException.ThrowIfNull(scenario);
        ArgumentNullException.ThrowIfNull(options);
        return QueueStudy.OfDay(scenario, options);
    }

    /// <summary>Simulates one station in steady state, and sets the queueing formulas beside it.</summary>
    /// <exception cref="InputException">The station or the options cannot be used.</exception>
    public static QueueResult Queue(Station station) => Queue(station, new QueueOptions());

    /// <inheritdoc cref="Queue(Station)"/>
    public static QueueResult Queue(Station station, QueueOptions options) => Queue(station, options, resizes: false);

    /// <summary>Reads a table with a column <c>kwh</c>, for <see cref="Station.AmountsKwh"/>.</summary>
    /// <exception cref="InputException">The table cannot be used.</exception>
    public static IReadOnlyList<double> LoadAmounts(string path) => AmountsTable.Read(path);

    /// <inheritdoc cref="QueueStudy.OfStation"/>
    internal static QueueResult Queue(Station station, QueueOptions options, bool resizes)
    {
        ArgumentNullException.ThrowIfNull(station);
        ArgumentNullException.ThrowIfNull(options);
        return QueueStudy.OfStation(station, options, resizes);
    }
}
