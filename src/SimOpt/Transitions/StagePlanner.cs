using System.Diagnostics;

namespace SimOpt;

/// <summary>Gives each stage plans of its own, made as for any year.</summary>
internal sealed class StagePlanner(TransitionInput input) : IStageFinder
{
    /// <summary>The batteries that the last stage would choose; none if the scenario leaves no choice.</summary>
    private Design ahead = new();

    public IEnumerable<string> Files => [];

    public YearOutcome FuelOnly(YearOptions options) => YearStudy.Run(input.Year.With(StageScenarios.OnFuel), options);

    /// <summary>Left to itself, the first stage would choose a battery that is too small for the last.</summary>
    public bool LooksAhead(IReadOnlyList<int> counts) => counts.Count > 1 && !input.Electric.BatteryKwh.IsFixed;

    public void LookAhead(int lastCount, YearOptions options) =>
        ahead = Find(lastCount, new TransitionStage(), options).Design;

    public YearOutcome Find(int count, TransitionStage before, YearOptions options)
    {
        var year = input.Year.With(scenario => scenario.WithBatteriesOf(ahead).Keeping(before.Design));
        var needsFuel = year.DayTypes.Any(day => day.Scenario.Trips.Any(trip => trip.VehicleType is not null));
        if (count < TransitionOptions.All || needsFuel)
            return YearStudy.Run(year.With(scenario => Mixed(scenario, count)), options);

        var watch = Stopwatch.StartNew();
        try
        {
            return YearStudy.Run(year.With(scenario => scenario.WithTypes(IsBought)), options);
        }
        catch (NoPlanException) when (TransitionClock.Rest(options, watch.Elapsed) is { } rest)
        {
            // Some trip is beyond the battery, and keeps a fuel vehicle.
            return YearStudy.Run(year.With(scenario => Mixed(scenario, count)), rest);
        }
    }

    private bool IsBought(VehicleType type) => type.Id == input.Electric.Id;

    /// <summary>
    /// The stage buys its electric vehicles whether or not they pay. So the planner is shown them as cheap to own as
    /// the cheapest fuel vehicle, and each fuel vehicle as dearer by a whole electric one and a charger. The battery
    /// keeps its price, which decides its size, so the fuel vehicles bear that a second time.
    /// </summary>
    private Scenario Mixed(Scenario scenario, int count)
    {
        var mixed = scenario.WithTypes(type => type.BurnsFuel || IsBought(type));
        var electric = mixed.VehicleTypes.Single(IsBought);
        var cheapest = mixed.VehicleTypes.Where(type => type.BurnsFuel).Min(type => type.Costs.VehiclePerDay);
        var battery = electric.Costs.BatteryPerKwhDay * electric.BatteryKwh.Max;
        var surcharge = electric.Costs.VehiclePerDay + 2 * battery + mixed.Sites.Max(site => site.ChargersPerDay(1));
        return mixed.WithEachType(type =>
            type.BurnsFuel
                ? type with
                {
                    Costs = type.Costs with { VehiclePerDay = type.Costs.VehiclePerDay + surcharge },
                }
                : type with
                {
                    MaxCount = count == TransitionOptions.All ? null : count,
                    Costs = type.Costs with { VehiclePerDay = cheapest },
                }
        );
    }
}
