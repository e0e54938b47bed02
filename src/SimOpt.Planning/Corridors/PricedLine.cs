namespace SimOpt.Planning.Corridors;

/// <summary>Stops and chargers, with their objective at some <see cref="LinePrices"/>.</summary>
internal sealed record PricedLine(IReadOnlyList<double> StopsKm, IReadOnlyList<double> ChargersKm, double Cost);
