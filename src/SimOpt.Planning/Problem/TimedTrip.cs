namespace SimOpt.Planning.Problem;

/// <summary>
/// A trip in the planner's terms: numbered places, seconds, and the margins that padding and estimates give it.
/// </summary>
/// <param name="Index">Its rank by departure.</param>
/// <param name="Trip">The scenario's trip.</param>
/// <param name="From">Its origin.</param>
/// <param name="To">Its destination.</param>
internal sealed record TimedTrip(int Index, Trip Trip, int From, int To)
{
    /// <summary>In <see cref="Next"/> and <see cref="Line"/>, that there is none.</summary>
    public const int None = -1;

    public int Departure { get; } = Trip.Departure.Seconds;

    public int Arrival { get; } = Trip.Arrival.Seconds;

    public int Seconds => Arrival - Departure;

    /// <summary>The seconds for which a vehicle that comes from another trip must stand before this one.</summary>
    public required int Turn { get; init; }

    /// <summary>
    /// The seconds for which a vehicle must stand before it as its first trip, if it has driven here.
    /// </summary>
    public int FirstTurn { get; init; }

    /// <summary>The seconds by which the estimates want such a vehicle to come earlier still.</summary>
    public int PullOutSlack { get; init; }

    /// <summary>The number of its line.</summary>
    public int Line { get; init; } = None;

    /// <summary>The index of the trip to which <c>next_trip_id</c> links it.</summary>
    public int Next { get; init; } = None;

    /// <summary>The indexes of the trips that are linked to it. Only platoons can come from several.</summary>
    public int[] Previous { get; init; } = [];

    /// <summary>The seconds that are always left free after it.</summary>
    public required int Recovery { get; init; }

    /// <summary>Its energy with the allowance, over its nominal energy.</summary>
    public required double EnergyFactor { get; init; }

    /// <summary>The prices of the slack after it. The seconds rise from 0, and the prices fall to 0.</summary>
    public required SlackTier[] SlackTiers { get; init; }

    /// <summary>The units that ride along beyond the fewest that carry its load.</summary>
    public int Riders { get; init; }

    /// <summary>When a vehicle that comes from another trip must stand at the origin.</summary>
    public int ReadyBy => Departure - Turn;

    /// <summary>The earliest departure that its vehicle could take from the place where it ends.</summary>
    public int FreeAgain => Arrival + Recovery + Turn;

    /// <summary>The seconds between this trip and another beyond recovery and turning. Deadheads use them up.</summary>
    public int SpareUntil(TimedTrip next)
    {
        var spare = next.ReadyBy - Arrival - Recovery;
        return spare < 0 && GoesStraightOnTo(next) ? 0 : spare;
    }

    /// <summary>
    /// Whether a link lets a vehicle stay where it is and run another trip, with no turn or recovery.
    /// </summary>
    public bool GoesStraightOnTo(TimedTrip next) => Next == next.Index && To == next.From;

    public bool ChangesLineTo(TimedTrip next) => Line != next.Line && Line != None && next.Line != None;

    /// <summary>The price of leaving so many seconds after it, beyond driving, turning and recovery.</summary>
    public double SlackPrice(int seconds)
    {
        var tier = SlackTiers.Length - 1;
        while (tier > 0 && SlackTiers[tier].Seconds > seconds)
            tier--;
        return SlackTiers[tier].Price;
    }
}
