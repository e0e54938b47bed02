using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Connections;

/// <summary>A trip, where <paramref name="Seat"/> is given, or else a deadhead of <paramref name="Km"/>.</summary>
internal readonly record struct Step(int Start, int End, int From, int To, Seat? Seat, double Km)
{
    public int Seconds => End - Start;

    public Leg Leg => new(From, To, Seconds, Km);

    public static Step Of(Seat seat) =>
        new(seat.Trip.Departure, seat.Trip.Arrival, seat.Trip.From, seat.Trip.To, seat, 0);

    public static IEnumerable<Step> Of(Route route, int start)
    {
        foreach (var leg in route.Legs)
        {
            yield return new Step(start, start + leg.Seconds, leg.From, leg.To, null, leg.Km);
            start += leg.Seconds;
        }
    }

    /// <summary>The same deadhead, some seconds later.</summary>
    public Step Delayed(int seconds) => this with { Start = Start + seconds, End = End + seconds };

    /// <summary>Its energy for a vehicle of a fleet, with a trip's allowance.</summary>
    public double Kwh(Fleet fleet) => Seat?.Kwh ?? fleet.Kwh(Leg, Start);
}
