namespace SimOpt;

/// <summary>
/// The hours that the passengers of both directions spend in one hour of service (Liu 2024, Eqs. 6 to 9).
/// </summary>
internal readonly record struct PassengerHours(double Walking, double Waiting, double Riding)
{
    public double Total => Walking + Waiting + Riding;

    public static PassengerHours Of(Corridor corridor, CorridorDemand demand, CorridorDesign design)
    {
        var stops = design.StopsKm;
        double walkKm = 0,
            riding = 0;
        for (var i = 1; i < stops.Count; i++)
        {
            walkKm += demand.WalkKm(stops[i - 1], stops[i]);
            riding += demand.Load(stops[i - 1], stops[i]) * (stops[i] - stops[i - 1]) / corridor.BusKmh;
            if (i + 1 < stops.Count)
                riding +=
                    demand.Through(stops[i - 1], stops[i], stops[i + 1]) * corridor.Dwell(design.ChargesAt(stops[i]));
        }

        var waiting = demand.Boardings.Total * design.HeadwayMinutes / 60 / 2;
        return new(
            Corridor.Directions * walkKm / corridor.WalkKmh,
            Corridor.Directions * waiting,
            Corridor.Directions * riding
        );
    }
}
