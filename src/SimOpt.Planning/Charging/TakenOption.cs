namespace SimOpt.Planning.Charging;

/// <summary>An option that a vehicle takes after one step of its itinerary, and the energy that it charges.</summary>
internal readonly record struct TakenOption(int Step, ChargeOption Option, double Kwh)
{
    /// <summary>Whether another's window starts where this one's ends.</summary>
    public bool Touches(TakenOption next) => next.Step == Step && next.Option.Window.From == Option.Window.To;
}
