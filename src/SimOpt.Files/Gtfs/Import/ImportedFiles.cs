namespace SimOpt.Files;

/// <summary>Writes the scenario folder of an imported feed.</summary>
internal sealed class ImportedFiles(ImportedFeed feed, OutputFolder output)
{
    public void Write()
    {
        output.Add(ScenarioReader.FileName, ImportedYaml.Write(feed));
        WriteTrips();
        WriteTable("deadheads.csv", ["from", "to", "minutes", "distance_km"], feed.Deadheads, row =>
            [row.From, row.To, row.Minutes, row.DistanceKm]
        );
        WriteTable("places.csv", ["place", "latitude", "longitude", "trip_ends", "stop_ids"], feed.Places.All, place =>
            [place.Id, place.Position.Latitude, place.Position.Longitude, place.TripEnds, place.StopIds]
        );
        if (feed.Blocks.Count == 0)
            return;
        var byVehicle = feed.RunsOfWholeBlocks.GroupBy(run => run.Vehicle).SelectMany(block => block);
        WriteTable(BlockTable.FileName, ["vehicle", "trip_id"], byVehicle, run => [run.Vehicle, run.Id]);
    }

    private void WriteTrips()
    {
        string[] header = ["trip_id", "line", "from", "to", "departure", "arrival", "distance_km"];
        object?[] Cells(FeedRun run) =>
            [
                run.Id,
                run.Line,
                feed.Places[run.First].Id,
                feed.Places[run.Last].Id,
                run.Span.From,
                run.Span.To,
                Math.Round(run.Km, 3),
            ];
        if (feed.Links > 0)
            WriteTable("trips.csv", [.. header, "next_trip_id"], feed.Day.Runs, run => [.. Cells(run), run.NextId]);
        else
            WriteTable("trips.csv", header, feed.Day.Runs, Cells);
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
