namespace SimOpt.Files;

/// <summary>Writes the scenario folder of an imported feed.</summary>
internal static class ImportedFiles
{
    public static void Write(ImportedFeed feed, OutputFolder output)
    {
        output.Add(ScenarioReader.FileName, ImportedYaml.Write(feed));
        WriteTrips(feed, output);
        output.AddTable(
            "deadheads.csv",
            ["from", "to", "minutes", "distance_km"],
            feed.Deadheads.Select(row => Row(row.From, row.To, row.Minutes, row.DistanceKm))
        );
        output.AddTable(
            "places.csv",
            ["place", "latitude", "longitude", "trip_ends", "stop_ids"],
            feed.Places.All.Select(place =>
                Row(place.Id, place.Position.Latitude, place.Position.Longitude, place.TripEnds, place.StopIds)
            )
        );
        if (feed.Blocks.Count == 0)
            return;
        var byVehicle = feed.RunsOfWholeBlocks.GroupBy(run => run.Vehicle).SelectMany(block => block);
        output.AddTable(BlockTable.FileName, ["vehicle", "trip_id"], byVehicle.Select(run => Row(run.Vehicle, run.Id)));
    }

    private static void WriteTrips(ImportedFeed feed, OutputFolder output)
    {
        string[] header = ["trip_id", "line", "from", "to", "departure", "arrival", "distance_km", "next_trip_id"];
        var width = feed.Links > 0 ? header.Length : header.Length - 1;
        var rows = feed.Day.Runs.Select(run =>
            Row(
                run.Id,
                run.Line,
                feed.Places[run.First].Id,
                feed.Places[run.Last].Id,
                run.Span.From,
                run.Span.To,
                Math.Round(run.Km, 3),
                run.NextId
            )
        );
        output.AddTable("trips.csv", header[..width], rows.Select(row => row[..width]));
    }

    private static object?[] Row(params object?[] cells) => cells;
}
