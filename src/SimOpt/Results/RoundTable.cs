using SimOpt.Files;

namespace SimOpt;

/// <summary><c>per_round.csv</c>. A timetable and a corridor differ only in the columns of their own margins.</summary>
internal static class RoundTable
{
    public static void AddTo(OutputFolder output, IReadOnlyList<FeedbackRound> rounds)
    {
        var table = new TidyTable<FeedbackRound>("per_round.csv", rounds)
            .Column("round", r => r.Number)
            .Column("kind", r => SummaryJson.Name(r.Kind));
        if (rounds.Any(round => round.Corridor is not null))
        {
            table
                .Column("energy_factor", r => r.EnergyFactor)
                .Column("stops", r => r.Corridor?.StopsKm.Count)
                .Column("headway_minutes", r => r.Corridor?.HeadwayMinutes)
                .Column("battery_kwh", r => r.Corridor?.BatteryKwh)
                .Column("extra_wait_minutes", r => r.ExtraWaitMinutes);
        }
        else
        {
            table.Column("late_price", r => r.LatePrice).Column("deviations", r => r.Deviations);
        }

        table
            .Column("recovery_minutes", r => r.Padding.RecoveryMinutes)
            .Column("energy_reserve_share", r => r.Padding.EnergyReserveShare)
            .Column("vehicles", r => r.Vehicles)
            .Column("chargers", r => r.Chargers)
            .Column("objective", r => r.Objective)
            .Figure(Metric.OnTimeShare, r => r.OnTimeShare)
            .Figure(Metric.CleanDayShare, r => r.CleanDayShare)
            .Column("confirmed", r => r.IsConfirmed)
            .Column("chosen", r => r.IsChosen)
            .AddTo(output);
    }
}
