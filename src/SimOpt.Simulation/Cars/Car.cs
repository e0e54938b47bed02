namespace SimOpt.Simulation.Cars;

/// <summary>A car at a station.</summary>
/// <param name="Period">The period in which it arrived.</param>
/// <param name="Arrival">When it arrived.</param>
/// <param name="SecondsLeft">The charging time that it still wants.</param>
/// <param name="Since">When it last joined the queue or was plugged in.</param>
/// <param name="WaitedSeconds">The time that it had queued by then.</param>
/// <param name="WasServed">Whether it has had a charger.</param>
internal readonly record struct Car(
    int Period,
    double Arrival,
    double SecondsLeft,
    double Since,
    double WaitedSeconds = 0,
    bool WasServed = false
);
