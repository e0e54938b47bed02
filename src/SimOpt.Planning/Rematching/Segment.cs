namespace SimOpt.Planning.Rematching;

/// <summary>Some trips that one vehicle runs in a row, with what lies between them. The default has none.</summary>
/// <param name="First">The first trip.</param>
/// <param name="Last">The last trip.</param>
/// <param name="Energy">What they do to the battery.</param>
/// <param name="TopUps">The plug-ins between them.</param>
internal readonly record struct Segment(TripNode? First, TripNode? Last, EnergySummary Energy, int TopUps = 0);
