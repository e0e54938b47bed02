namespace SimOpt.Files;

/// <summary>A terminal or site of an imported scenario.</summary>
internal sealed class Place(string id, Position position)
{
    public string Id => id;

    public Position Position => position;

    /// <summary>The end stops that it stands for.</summary>
    public List<FeedStop> Stops { get; } = [];

    /// <summary>The trips that start or end here; a loop counts twice.</summary>
    public int TripEnds { get; set; }

    public string StopIds => string.Join(' ', Stops.Select(stop => stop.Id));

    public double KmTo(Place other) => Position.KmTo(other.Position);
}
