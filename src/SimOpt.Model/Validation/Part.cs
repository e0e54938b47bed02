namespace SimOpt;

/// <summary>
/// A part of a scenario under validation. It words the faults of its values, and builds no text for sound ones.
/// </summary>
internal sealed class Part
{
    public const double ExtremeCelsius = 100;

    /// <summary>Larger amounts are slips, and would drown the others in a solver's arithmetic.</summary>
    private const double LargestAmount = 1e12;

    /// <summary>Sums of a few such durations still fit the whole seconds of a plan.</summary>
    private const double MostMinutes = 1e6;

    private static readonly ClockSpan AnyTime = new(new(-ClockTime.SecondsPerDay), new(1000 * 3600));

    private readonly List<ScenarioFault> faults;
    private readonly Part? parent;
    private readonly string key = "";
    private readonly (int Index, string Kind, string? Name)? item;

    public Part(List<ScenarioFault> faults) => this.faults = faults;

    private Part(Part parent, string key, (int, string, string?)? item) =>
        (faults, this.parent, this.key, this.item) = (parent.faults, parent, key, item);

    /// <summary>How a message names it: <c>trip '7'</c>, or <c>window 2 of site 'A'</c>.</summary>
    public string Title =>
        item switch
        {
            (_, var kind, { Length: > 0 } name) => $"{kind} {Wording.Quote(name)}",
            var (index, kind, _) => Invariant($"{kind} {index + 1}")
                + (parent!.Owner is { } owner ? $" of {owner.Title}" : ""),
            _ => parent?.Describe(key) ?? "the scenario",
        };

    private Part? Owner => item is null ? parent?.Owner : this;

    private string Path =>
        parent is null ? "" : parent.PathOf(key) + (item is { } at ? Invariant($"[{at.Index}]") : "");

    public Part In(string name) => new(this, name, null);

    /// <summary>Each item of a list, with the part that stands for it.</summary>
    public IEnumerable<(Part Part, T Item)> Each<T>(
        string name,
        IReadOnlyList<T> items,
        string kind,
        Func<T, string?>? id = null
    ) => items.Select((value, index) => (new Part(this, name, (index, kind, id?.Invoke(value))), value));

    public void Fault(string name, string cause, string remedy) =>
        faults.Add(new ScenarioFault(PathOf(name), cause, remedy));

    /// <summary>How a message names one of its values: <c>soc.min of vehicle type 'bus'</c>.</summary>
    public string Describe(string name) =>
        item is not null ? $"{name} of {Title}" : parent?.Describe($"{key}.{name}") ?? name;

    public bool Within(string name, double? value, double least, double most, string? remedy = null)
    {
        if (value is not { } number || (least <= number && number <= most))
            return true;
        Fault(
            name,
            Invariant($"{Describe(name)} is {number}."),
            remedy ?? Invariant($"Give a number from {least:N0} to {most:N0}.")
        );
        return false;
    }

    public bool Amount(string name, double? value, double most = LargestAmount) =>
        Within(name, value, 0, most, value < 0 ? "It cannot be negative." : null);

    public bool Positive(string name, double? value, double most = LargestAmount) =>
        Within(name, value, double.Epsilon, most, value <= 0 ? "It must be above 0." : null);

    /// <summary>The steps of a tariff, whose prices may be negative.</summary>
    public void Prices(string name, DailyProfile? tariff)
    {
        foreach (var step in tariff?.Steps ?? [])
            In(name).Within($"price from {step.From}", step.Value, -LargestAmount, LargestAmount);
    }

    public bool Celsius(string name, double value) =>
        Within(name, value, -ExtremeCelsius, ExtremeCelsius, "Give an air temperature in °C.");

    public bool Minutes(string name, double? value) => Amount(name, value, MostMinutes);

    public bool Share(string name, double? value) =>
        Within(name, value, 0, 1, "Give a share from 0 to 1, such as 0.2 for 20%.");

    /// <summary>
    /// A multiple of a timetabled run time. One that is ten times off is a slip, such as a percentage.
    /// </summary>
    public bool RunTimeFactor(string name, double value) =>
        Within(name, value, 0.1, 10, "Give a factor from 0.1 to 10, such as 1.05 for runs that take 5% longer.");

    public bool Time(string name, ClockTime time)
    {
        if (AnyTime.Covers(new ClockSpan(time, time)))
            return true;
        Fault(name, $"{Describe(name)} is {time}.", $"Give a time from {AnyTime.From} to {AnyTime.To}.");
        return false;
    }

    /// <summary>Both ends of a range, or the one number, which must be whole.</summary>
    public void Count(string name, Choice count, double least, double most)
    {
        if (
            Within(name, count.Min, least, most)
            && Within(name, count.Max, least, most)
            && !double.IsInteger(count.Min)
        )
            Fault(name, $"{Describe(name)} is {count}.", "Give a whole number.");
    }

    public void Member<T>(string name, T value)
        where T : struct, Enum
    {
        if (!Enum.IsDefined(value))
            Fault(name, $"{Describe(name)} is {value}.", $"Use one of: {Wording.List(Enum.GetNames<T>())}.");
    }

    /// <summary>A name must survive a table, whose cells are trimmed.</summary>
    public void Name(string name, string? value)
    {
        if (string.IsNullOrEmpty(value) || value.AsSpan().Trim().Length != value.Length)
            Fault(name, $"{Describe(name)} is {Wording.Quote(value)}.", "Give a name, with no space at either end.");
    }

    /// <summary>A name that no earlier item has.</summary>
    public void Id(string name, string value, HashSet<string> taken)
    {
        Name(name, value);
        if (!string.IsNullOrEmpty(value) && !taken.Add(value))
        {
            var article = "aeiou".Contains(Title[0]) ? "an" : "a";
            Fault(name, $"There is already {article} {Title}.", $"Give each its own {name}, or remove the duplicate.");
        }
    }

    private string PathOf(string name) => parent is null ? name : $"{Path}.{name}";
}
