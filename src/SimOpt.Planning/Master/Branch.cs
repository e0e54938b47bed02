namespace SimOpt.Planning;

/// <summary>A decision of the search tree: the number of vehicles with a feature lies between two bounds.</summary>
internal sealed record Branch(Feature Feature, double Lower, double Upper);

/// <summary>Something that a whole number of vehicles have in any plan.</summary>
internal abstract record Feature
{
    public abstract bool Holds(Itinerary itinerary);
}

/// <summary>Running one trip straight after another.</summary>
internal sealed record Connection(int From, int To) : Feature
{
    public override bool Holds(Itinerary itinerary) =>
        Array.FindIndex(itinerary.Seats, seat => seat.Trip.Index == From) is var i and >= 0 && i + 1 < itinerary.Seats.Length && itinerary.Seats[i + 1].Trip.Index == To;
}

/// <summary>Running a trip, as a vehicle of one fleet and depot.</summary>
internal sealed record Home(int Trip, int Fleet, int Depot) : Feature
{
    public override bool Holds(Itinerary itinerary) =>
        itinerary.Fleet.Number == Fleet && itinerary.Depot == Depot && Array.Exists(itinerary.Seats, seat => seat.Trip.Index == Trip);
}
