namespace SimOpt.Files;

/// <summary>Writes the folder of an imported feed: one scenario, or one for each day type of a week.</summary>
internal sealed class ImportedFiles(ImportedFeed feed, OutputFolder output)
{
    private ImportedNetwork Network => feed.Network;

    public void Write()
    {
        foreach (var day in feed.Days)
            WriteScenario(day, feed.Week is null ? "" : $"{day.Kind}/");
        if (feed.Week is { } week)
            output.Add(YearFile.FileName, ImportedYear.Write(feed, week));
        output.Add(TransitionFile.FileName, ImportedPurchases.Prices(Network));
        output.Add(ImportedPurchases.DieselName, ImportedPurchases.Diesel);
    }

    private void WriteScenario(ImportedDay day, string folder)
    {
        output.Add(folder + ScenarioReader.FileName, ImportedYaml.Write(feed, day));
        WriteTrips(day, $"{folder}trips.csv");
        WriteTable($"{folder}deadheads.csv", ["from", "to", "minutes", "distance_km"], Network.Deadheads, row =>
            [row.From, row.To, row.Minutes, row.DistanceKm]
        );
        WriteTable(
            $"{folder}places.csv",
            ["place", "latitude", "longitude", "trip_ends", "stop_ids"],
            Network.Places.All,
            place => [place.Id, place.Position.Latitude, place.Position.Longitude, place.TripEnds, place.StopIds]
        );
        if (day.Blocks.Count == 0)
            return;
        var byVehicle = day.RunsOfWholeBlocks.GroupBy(run => run.Vehicle).SelectMany(block => block);
        WriteTable(folder + BlockTable.FileName, ["vehicle", "trip_id"], byVehicle, run => [run.Vehicle, run.Id]);
    }

    private void WriteTrips(ImportedDay day, string name)
    {
        string[] header = ["trip_id", "line", "from", "to", "departure", "arrival", "distance_km"];
        object?[] Cells(FeedRun run) =>
            [
                run.Id,
                run.Line,
                Network.Places[run.First].Id,
                Network.Places[run.Last].Id,
                run.Span.From,
                run.Span.To,
                Math.Round(run.Km, 3),
            ];
        if (day.Links > 0)
            WriteTable(name, [.. header, "next_trip_id"], day.Runs, run => [.. Cells(run), run.NextId]);
        else
            WriteTable(name, header, day.Runs, Cells);
    }

    private void WriteTable<T>(string name, string[] header, IEnumerable<T> items, Func<T, object?[]> cellsOf)
    {
        object?[] Row(T item)
        {
            feed.Options.Cancellation.ThrowIfCancellationRequested();
            return cellsOf(item);
        }

        output.AddTable(name, header, items.Select(Row));
    }
}
