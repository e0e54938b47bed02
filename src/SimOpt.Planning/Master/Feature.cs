using SimOpt.Planning.Duties;

namespace SimOpt.Planning.Master;

/// <summary>Something that occurs a whole number of times in any plan.</summary>
internal abstract record Feature
{
    public abstract int Count(Itinerary itinerary);
}

/// <summary>A deadhead between two places, at any time of day.</summary>
internal sealed record Deadheading(int From, int To) : Feature
{
    public override int Count(Itinerary itinerary) =>
        itinerary.Steps.Count(step => step.Seat is null && step.From == From && step.To == To);
}

/// <summary>Running one trip straight after another.</summary>
internal sealed record Succession(int From, int To) : Feature
{
    public override int Count(Itinerary itinerary) =>
        itinerary
            .Seats.Zip(itinerary.Seats.Skip(1))
            .Count(pair => pair.First.Trip.Index == From && pair.Second.Trip.Index == To);
}

/// <summary>Running a trip, as a vehicle of one fleet and depot.</summary>
internal sealed record Home(int Trip, int Fleet, int Depot) : Feature
{
    public override int Count(Itinerary itinerary) =>
        itinerary.Fleet.Number == Fleet && itinerary.Depot == Depot
            ? itinerary.Seats.Count(seat => seat.Trip.Index == Trip)
            : 0;
}
