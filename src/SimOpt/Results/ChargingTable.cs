using SimOpt.Files;
using SimOpt.Reports;

namespace SimOpt;

/// <summary><c>charging.csv</c>: each planned charge, by site, numbered charger and time.</summary>
internal static class ChargingTable
{
    public static void AddTo(OutputFolder output, PlanView view)
    {
        var roster = view.Roster;
        var charges = roster
            .BySite.OrderBy(site => site.Key, StringComparer.Ordinal)
            .SelectMany(site => site.OrderBy(plugIn => (roster.ChargerOf(plugIn), plugIn.Span.From)))
            .SelectMany(plugIn => plugIn.Rows.Select(row => new Charge(plugIn, row)))
            .ToList();
        new TidyTable<Charge>("charging.csv", charges)
            .Column("site", c => c.PlugIn.Site)
            .Column("charger", c => roster.ChargerOf(c.PlugIn))
            .Column("vehicle", c => c.Duty.Vehicle)
            .Column("start", c => c.Activity.Start)
            .Column("end", c => c.Activity.End)
            .Column("power_kw", c => c.Activity.EnergyKwh / c.Activity.Hours)
            .Column("energy_kwh", c => c.Activity.EnergyKwh)
            .Column("soc_start", c => c.Duty.SocBefore(c.Row))
            .Column("soc_end", c => c.Duty.SocAfter(c.Row))
            .Column("next_day_charger", c => roster.ChargerOf(c.PlugIn, day: 1))
            .AddTo(output);
    }

    private sealed record Charge(PlugIn PlugIn, int Row)
    {
        public DutyView Duty => PlugIn.Duty;

        public Activity Activity => Duty.Rows[Row];
    }
}
