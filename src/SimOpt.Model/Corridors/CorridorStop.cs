namespace SimOpt;

/// <summary>One of today's stops, whose counts are spread evenly between the midpoints to its neighbours.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Km">Its distance from the first terminal, in km.</param>
/// <param name="BoardingsPerHour">Passengers who board in an hour.</param>
/// <param name="AlightingsPerHour">Passengers who alight in an hour.</param>
public sealed record CorridorStop(string Name, double Km, double BoardingsPerHour, double AlightingsPerHour);
