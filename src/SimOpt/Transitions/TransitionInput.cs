using SimOpt.Files;

namespace SimOpt;

/// <summary>A transition's year, vehicles, prices and purchase years, read and found to agree.</summary>
internal sealed class TransitionInput
{
    /// <summary>The calendar of a scenario that has none. Any year of 365 days would do.</summary>
    private const int PlainYear = 2027;

    private readonly bool isOneScenario;

    private TransitionInput(ServiceYear year, bool isOneScenario, TransitionOutline outline, TransitionOptions options)
    {
        (this.isOneScenario, Outline) = (isOneScenario, outline);
        var scenario = year.DayTypes[0].Scenario;
        RequireFuelType(scenario);
        Electric = ElectricType(scenario, options.ElectricType);
        RequireFuelCanRunAll(year);
        RequireDepots(scenario, Electric);
        Prices = new PriceList(scenario, outline);
        Year = year.With(Prices.AppliedTo).WithTargets();
        HasOwnTargets = year.HasTargets;
        StageYears = YearsOfStages(outline, options.Electric.Count);
        HorizonYears = StageYears.Count == 0 ? 0 : Horizon();
    }

    /// <summary>The year, in whose scenarios the costs of owning follow from the purchase prices.</summary>
    public ServiceYear Year { get; }

    /// <summary>The first day type's scenario. The others have the same vehicles and sites.</summary>
    public Scenario Scenario => Year.DayTypes[0].Scenario;

    public TransitionOutline Outline { get; }

    public PriceList Prices { get; }

    /// <summary>The type that is bought.</summary>
    public VehicleType Electric { get; }

    /// <summary>The year in which each stage begins; empty if that is not known.</summary>
    public IReadOnlyList<int> StageYears { get; }

    /// <summary>The years that the cash flow follows.</summary>
    public int HorizonYears { get; }

    private bool HasOwnTargets { get; }

    /// <exception cref="InputException">A file or an option cannot be used.</exception>
    public static TransitionInput Read(string path, TransitionOptions options)
    {
        Require(options);
        if (Path.GetFileName(path) == TransitionFile.FileName && File.Exists(path))
            path = Path.GetDirectoryName(Path.GetFullPath(path))!;
        var outline = (options.Prices ?? TransitionFile.Beside(path)) is { } file
            ? TransitionFile.Read(file)
            : new TransitionOutline();
        outline = outline with
        {
            DiscountRate = options.DiscountRate ?? outline.DiscountRate,
            PurchaseYears = options.PurchaseYears.Count > 0 ? options.PurchaseYears : outline.PurchaseYears,
        };

        var isOneScenario = !IsYear(path);
        ServiceYear ReadWith(IReadOnlyList<string> files)
        {
            var (settings, weather, tariff) = (options.Year.Set, options.Year.Weather, options.Year.Tariff);
            return isOneScenario
                ? ServiceYear.Daily(Timetable(path, files, settings), PlainYear, weather, tariff)
                : ServiceYear.Read(path, files, settings, weather, tariff);
        }

        return new TransitionInput(WithFuelType(ReadWith, options.Year.With, outline), isOneScenario, outline, options);
    }

    /// <summary>What the reader of the result must know of these inputs, a sentence each.</summary>
    public IEnumerable<string> Caveats()
    {
        if (isOneScenario)
        {
            yield return "The one scenario is taken to run on all 365 days, which overstates the running costs and the "
                + "CO2 if weekends are quieter. A folder with a year.yaml gives each date its own service.";
        }

        if (Year.Weather is null && Electric.KnowsTemperature)
            yield return "All dates have the same temperature. For plans that hold in winter, give --weather.";
        if (Year.Weather is not null && !Electric.KnowsTemperature)
            yield return $"The weather has no effect, as the energy of type {Electric.Id} knows no temperature.";
        if (!HasOwnTargets)
            yield return "The scenario sets no reliability target, so 95% on time and 95% clean days are assumed.";
        if (Scenario.GridCo2KgPerKwh == 0)
            yield return "Electricity counts as free of CO2, since grid_co2_kg_per_kwh is 0 or absent.";
        if (Scenario.VehicleTypes.FirstOrDefault(type => type.Fuel is { Co2Kg: 0 } or { Price: 0 }) is { } unpriced)
            yield return $"The fuel of type {unpriced.Id} has no price or no co2_kg, which counts as 0.";
        if (Year.DayTypes.Any(day => !day.Scenario.Rules.RepeatsDaily))
            yield return "Where repeats_daily is false, the cost and CO2 of the night's charging are missing.";
        foreach (var note in Prices.Notes.Concat(Year.Tariff?.NotHonoured ?? []))
            yield return note;
    }

    private static void Require(TransitionOptions options)
    {
        var counts = options.Electric;
        OptionsCheck.Require(
            counts is [>= 0, ..] && counts.Zip(counts.Skip(1)).All(pair => pair.First < pair.Second),
            "The numbers of electric vehicles do not rise from stage to stage.",
            "Give one or more in rising order, as in 0,5,all."
        );
        var rateFault = options.DiscountRate is { } rate ? TransitionLimits.DiscountRateFault(rate) : null;
        if ((rateFault ?? TransitionLimits.PurchaseYearsFault(options.PurchaseYears)) is var (cause, remedy))
            throw new InputException(null, null, cause, remedy);
    }

    /// <summary>A folder that holds both a year and a scenario stands for the year.</summary>
    private static bool IsYear(string path)
    {
        if (Directory.Exists(path))
            return File.Exists(Path.Combine(path, YearFile.FileName));
        return YamlParser.Parse(new Reading().Text(path, Limits.YamlBytes), new Origin(path, null)).Find("days")
            is not null;
    }

    private static Scenario Timetable(string path, IReadOnlyList<string> files, IReadOnlyList<string> settings)
    {
        var scenario = Study.LoadWith(path, files, [.. settings]);
        if (scenario.Trips.Count == 0)
            throw new InputException(
                path,
                null,
                "The scenario has no timetable.",
                "Name one with trips, or a year's folder."
            );
        ScenarioValidator.Require(scenario);
        return scenario;
    }

    /// <summary>
    /// Reads the year, and lays the file of the fuel vehicle over it only if it has no such type of its own.
    /// </summary>
    private static ServiceYear WithFuelType(
        Func<IReadOnlyList<string>, ServiceYear> readWith,
        IReadOnlyList<string> files,
        TransitionOutline outline
    )
    {
        if (outline.FuelVehicle is not { } fuelVehicle)
            return readWith(files);
        try
        {
            var year = readWith(files);
            if (year.DayTypes[0].Scenario.VehicleTypes.Any(type => type.BurnsFuel))
                return year;
        }
        catch (InputException)
        {
            // A setting may name the fuel vehicle. Any other fault is found again below.
        }

        return readWith([fuelVehicle, .. files]);
    }

    private static void RequireFuelType(Scenario scenario)
    {
        if (!scenario.VehicleTypes.Any(type => type.BurnsFuel))
            throw new InputException(
                scenario.Source?.Path,
                null,
                "The scenario has no vehicle type that burns fuel, so there is nothing to start from.",
                "Add one, as in {id: diesel, fuel: {per_km: 0.45, price: 1.2, co2_kg: 2.68}, "
                    + "costs: {vehicle_per_day: 100}}."
            );
    }

    private static VehicleType ElectricType(Scenario scenario, string? id)
    {
        var types = scenario.VehicleTypes.Where(type => !type.BurnsFuel).ToList();
        if (types.FindAll(type => id is null || type.Id == id) is [var only])
            return only;
        var names = types.ConvertAll(type => type.Id);
        var (cause, remedy) =
            types.Count == 0 ? ("The scenario has no vehicle type with a battery.", "Add the one to be bought.")
            : id is null
                ? (
                    $"The scenario has several electric types: {Wording.List(names)}.",
                    "Name the one to buy with --electric-type."
                )
            : ($"The scenario has no electric type {Wording.Quote(id)}.", Wording.Suggest(id, names));
        throw new InputException(scenario.Source?.Path, null, cause, remedy);
    }

    private static void RequireFuelCanRunAll(ServiceYear year)
    {
        foreach (var scenario in year.DayTypes.Select(day => day.Scenario))
        {
            var electric = scenario.VehicleTypes.Where(type => !type.BurnsFuel).Select(type => type.Id).ToHashSet();
            if (scenario.Trips.FirstOrDefault(trip => electric.Contains(trip.VehicleType ?? "")) is { } trip)
                throw new InputException(
                    scenario.Source?.Path,
                    null,
                    $"Trip {scenario.Rows.Name(trip)} must have an electric type, so no fleet on fuel can run it.",
                    "Leave vehicle_type empty for such trips."
                );
        }
    }

    /// <summary>
    /// A stage closes each site that admits none of its types, which must not leave it without a depot.
    /// </summary>
    private static void RequireDepots(Scenario scenario, VehicleType electric)
    {
        var depots = scenario.Sites.Where(site => site.Depot).ToList();
        var used = scenario.VehicleTypes.Where(type => type.BurnsFuel).Append(electric);
        if (used.FirstOrDefault(type => !depots.Exists(depot => depot.Admits(type))) is { } homeless)
            throw new InputException(
                scenario.Source?.Path,
                null,
                $"No depot admits vehicle type {Wording.Quote(homeless.Id)}, which the transition needs.",
                "Add it to the types of a depot, or leave that depot's types out."
            );
    }

    private static IReadOnlyList<int> YearsOfStages(TransitionOutline outline, int stages)
    {
        if (outline.PurchaseYears.Count == 0)
            return outline.YearsBetweenStages is { } step
                ? [.. Enumerable.Range(0, stages).Select(stage => stage * step)]
                : [];
        OptionsCheck.Require(
            outline.PurchaseYears.Count == stages,
            Invariant($"The number of purchase years is {outline.PurchaseYears.Count}, and that of stages {stages}."),
            "Give --purchase-years a year for each stage of --electric, a stage of 0 included."
        );
        return outline.PurchaseYears;
    }

    /// <summary>By default, until the vehicles of the last stage are worn out.</summary>
    private int Horizon()
    {
        var untilLastStage = StageYears[^1] - StageYears[0];
        var years = Outline.HorizonYears ?? untilLastStage + Prices.OfVehicle(Electric).LifeYears;
        return years > untilLastStage
            ? years
            : throw new InputException(
                Outline.File,
                null,
                Invariant($"horizon_years is {years}, so the cash flow would end before the last stage begins."),
                Invariant($"Give more than {untilLastStage}, or leave it out.")
            );
    }
}
