using SimOpt.Files;

namespace SimOpt;

/// <summary>A <c>year.yaml</c> with its day types' scenarios, which agree on their vehicles and sites.</summary>
/// <param name="Outline">What the file says.</param>
/// <param name="DayTypes">The day types, as they were listed.</param>
internal sealed record ServiceYear(YearOutline Outline, IReadOnlyList<ServiceDayType> DayTypes)
{
    /// <summary>The file, the scenarios and their tables, with what their readers had to infer.</summary>
    public Provenance Provenance
    {
        get
        {
            var each = DayTypes.Select(day => Provenance.Of(day.Scenario)).ToList();
            var all = each.Aggregate(new Provenance().With(Outline.File == "" ? [] : [Outline.File]), Provenance.Of);
            return all with
            {
                Settings = each[0].Settings,
                Notes = [.. Outline.Notes.Union(each.SelectMany(day => day.Notes))],
            };
        }
    }

    /// <summary>Reads a year. The files and settings are laid over every day type's scenario.</summary>
    /// <exception cref="InputException">A file cannot be used, or the day types disagree.</exception>
    public static ServiceYear Read(string path, IReadOnlyList<string> with, IReadOnlyList<string> settings)
    {
        var outline = YearFile.Read(path);
        var dates = outline.Dates.ToLookup(outline.DayTypeOn);
        List<ServiceDayType> dayTypes = [];
        foreach (var (name, scenarioPath) in outline.Days)
        {
            if (!Path.Exists(scenarioPath))
                throw Refusal(name, $"names {Wording.Quote(scenarioPath)}, which does not exist");
            var scenario = Study.LoadWith(scenarioPath, with, [.. settings]);
            if (scenario.Trips.Count == 0)
                throw Refusal(name, "has no timetable");
            ScenarioValidator.Require(scenario);
            dayTypes.Add(new ServiceDayType(name, scenario, [.. dates[name]]));
        }

        DayTypeAgreement.Require(outline.File, dayTypes);
        return new ServiceYear(outline, dayTypes);

        InputException Refusal(string day, string fault) =>
            new(
                outline.File,
                null,
                $"The day type '{day}' {fault}.",
                "Name a scenario with trips, by its path from this file, or leave the day out."
            );
    }

    /// <summary>A year in which one scenario runs on every date.</summary>
    public static ServiceYear Daily(Scenario scenario, int year)
    {
        const string Name = "daily";
        var outline = new YearOutline
        {
            Name = scenario.Name,
            Year = year,
            Days = [(Name, "")],
        };
        outline = outline with { Holidays = outline.Dates.ToDictionary(date => date, _ => Name) };
        return new ServiceYear(outline, [new ServiceDayType(Name, scenario, [.. outline.Dates])]);
    }

    /// <summary>The same year with a change to every day type's scenario.</summary>
    public ServiceYear With(Func<Scenario, Scenario> change) =>
        this with
        {
            DayTypes = [.. DayTypes.Select(day => day with { Scenario = change(day.Scenario) })],
        };

    /// <summary>The day type that runs on a date; null if nothing does.</summary>
    public ServiceDayType? On(DateOnly date)
    {
        var name = Outline.DayTypeOn(date);
        return DayTypes.FirstOrDefault(day => day.Name == name);
    }
}
