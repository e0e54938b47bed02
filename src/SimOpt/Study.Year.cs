using SimOpt.Files;

namespace SimOpt;

public static partial class Study
{
    /// <summary>
    /// Lives through each date of a calendar year, many times over, with its day type, its weather and its prices. It
    /// first finds one fleet and one set of chargers for all day types, unless it is to judge their given blocks.
    /// </summary>
    /// <param name="path">A <c>year.yaml</c>, or a folder that holds one.</param>
    /// <exception cref="InputException">The files or the options cannot be used.</exception>
    /// <exception cref="NoPlanException">A day type has no plan, or none was found in time.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled before the blocks were filled in.</exception>
    public static YearResult Year(string path) => Year(path, new YearOptions());

    /// <inheritdoc cref="Year(string)"/>
    public static YearResult Year(string path, YearOptions options)
    {
        ArgumentNullException.ThrowIfNull(path);
        ArgumentNullException.ThrowIfNull(options);
        return Year(ServiceYear.Read(path, options.With, options.Set, options.Weather, options.Tariff), options);
    }

    /// <summary>The same for a year that has been read.</summary>
    internal static YearResult Year(ServiceYear year, YearOptions options)
    {
        var reading = new Reading();
        var blocks = options.Blocks ? YearStudy.AgencyBlocks(year, reading) : null;
        var result = new YearResult(year, YearStudy.Run(year, options, blocks), options.Seed);
        var provenance = result.Provenance.With(reading.Files);
        return result with { Provenance = provenance with { Notes = [.. provenance.Notes.Union(reading.Notes)] } };
    }
}
