using System.Text.Json;
using SimOpt.Files;

namespace SimOpt.Tests.Files;

public sealed class ScenarioWriterTests
{
    private const string EveryKindOfKey = """
        name: "Night: 'owl' #1 夜"
        trips: trips.csv
        deadheads: deadheads.csv
        vehicle_types:
          - id: "007"
            battery_kwh: {min: 100, max: 200}
            soc: {min: 0, max: 0.9}
            energy: {model: per-minute, kwh: 0.00001}
            auxiliary_kw: [{celsius: -10, kw: 20}, {celsius: 0, kw: 0}]
            capacity: 40
            coupling: self-powered
            charging_curve: [{soc: 0.8, power_kw: 50}]
            costs: {per_plug_in: 2, per_line_change: 3, service_per_km: 0.4}
          - {id: diesel, fuel: {per_km: 0.4, price: 1.5, co2_kg: 2.68}, max_count: 3}
        sites:
          - id: "no"
            depot: true
            chargers: 2
            power_kw: 100
            efficiency: 0.9
            types: ["007", diesel]
            tariff: [{from: "00:00", price: -0.01}, {from: "06:30", price: 0.2}]
            demand_charges: [{from: "16:00", to: "21:00", per_kw_day: 0.5}]
            cars:
              power_kw: 50
              amounts_table: kwh.csv
              windows: [{from: "09:00", to: "12:00", per_hour: 2, use: cars}]
        temperature_c: [{from: "00:00", value: -3}, {from: "12:00", value: 4}]
        rules: {repeats_daily: false, max_wait_minutes: 0, charge_slots: {minutes: 10, every_minutes: 5}}
        weights: {fuel: 0}
        uncertainty:
          travel_time: {mean: 1.1, cv: 0.1}
          departure_lag_minutes: [0, 1, 5]
          temperature: {sd: 3}
          cars: {day_cv: 0.2}
          charger_failures: {mean_hours_between: 100, mean_repair_hours: 2}
        reliability: {clean_day_share: 0.9}
        dispatch: responsive
        """;

    [Fact]
    public void Every_kind_of_key_is_read_back_as_it_was()
    {
        using var scratch = new Scratch();
        scratch.Write("kwh.csv", "kwh\n10\n30\n");
        scratch.Write("deadheads.csv", "from,to,minutes,distance_km\nno,b,7.5,3\n");
        scratch.Write(
            "trips.csv",
            "trip_id,from,to,departure,arrival,distance_km,line,passengers,energy_factor,next_trip_id,vehicle_type\n"
                + "a,no,b,6:00,6:30:15,10.5,1,30,1.2,b,007\nb,b,no,24:10,24:40,10,,,,,\n"
        );
        AssertRoundTrip(Study.Load(scratch.Write("scenario.yaml", EveryKindOfKey)));
    }

    [Theory]
    [InlineData("shared-chargers")]
    [InlineData("modular-route")]
    public void A_bundled_scenario_is_read_back_as_it_was(string name) => AssertRoundTrip(Study.LoadExample(name));

    private static void AssertRoundTrip(Scenario scenario)
    {
        using var scratch = new Scratch();
        var output = new OutputFolder(scratch.Folder, []);
        ScenarioWriter.Add(scenario, output, "copy");
        output.Commit();
        var copy = Study.Load(scratch["copy"]);

        Assert.Equal(JsonSerializer.Serialize(scenario), JsonSerializer.Serialize(copy));
        Assert.Equal(scenario.VehicleTypes.Select(type => type.Energy), copy.VehicleTypes.Select(type => type.Energy));
    }
}
