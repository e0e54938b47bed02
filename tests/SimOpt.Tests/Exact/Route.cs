namespace SimOpt.Tests.Exact;

/// <summary>One timed way through a <see cref="Layover"/>, without its charging.</summary>
/// <param name="Stays">Where the vehicle stands: before each leg, and after the last.</param>
/// <param name="Legs">Its deadheads.</param>
/// <param name="Cost">The weighted cost of driving, and of standing as if it never charged.</param>
internal sealed record Route(IReadOnlyList<Route.Stay> Stays, IReadOnlyList<Route.Leg> Legs, double Cost)
{
    /// <summary>The step at which the vehicle leaves the first place.</summary>
    public int Leaves => Stays[0].Period.To;

    internal sealed record Leg(Deadhead Deadhead, Period Period, double Kwh);

    /// <param name="Place">Where the vehicle stands.</param>
    /// <param name="Period">When it stands there.</param>
    /// <param name="Chargeable">The part of that time in which it may charge.</param>
    /// <param name="MustCharge">Whether only a charge can join the deadheads before and after.</param>
    internal sealed record Stay(string Place, Period Period, Period Chargeable, bool MustCharge);
}
