namespace SimOpt.Reports;

/// <summary>How much energy a trip takes, and how full it is.</summary>
internal sealed record TripUse(string TripId, ClockTime Departure, double EnergyKwh, double? SeatUse)
{
    public static TripUse Of(TripView view) => new(view.Trip.Id, view.Trip.Departure, view.EnergyKwh, view.SeatUse);
}
