using System.Text.Json;
using System.Text.Json.Serialization;

namespace SimOpt;

/// <summary>
/// One fleet and one set of sites serve all day types, so their scenarios must describe them alike. What a day costs
/// to run may differ: wages, prices of electricity, and the cars that come.
/// </summary>
internal static class DayTypeAgreement
{
    private static readonly string[] MayDiffer =
    [
        nameof(Site.Cars),
        "Tariff",
        "DemandCharges",
        nameof(Site.DemandChargePerKwDay),
    ];

    private static readonly JsonSerializerOptions AnyNumber = new()
    {
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
    };

    /// <exception cref="InputException">A day type differs from the first.</exception>
    public static void Require(string file, IReadOnlyList<ServiceDayType> dayTypes)
    {
        var problems = new ProblemList();
        var first = dayTypes[0];
        foreach (var other in dayTypes.Skip(1))
        {
            string[] differences =
            [
                .. Differences("vehicle type", first, other, day => day.VehicleTypes.ToDictionary(t => t.Id, Owned)),
                .. Differences("site", first, other, day => day.Sites.ToDictionary(site => site.Id)),
                .. first.Scenario.Currency == other.Scenario.Currency ? [] : (string[])["the currency"],
            ];
            foreach (var difference in differences)
                problems.Add(
                    file,
                    null,
                    $"The day types '{first.Name}' and '{other.Name}' disagree on {difference}.",
                    "One fleet and one set of sites serve them all, so make their scenarios agree."
                );
        }

        problems.ThrowIfAny();
    }

    /// <summary>A type without the costs of running it.</summary>
    private static VehicleType Owned(VehicleType type) =>
        type with
        {
            Costs = new() { VehiclePerDay = type.Costs.VehiclePerDay, BatteryPerKwhDay = type.Costs.BatteryPerKwhDay },
        };

    private static IEnumerable<string> Differences<T>(
        string kind,
        ServiceDayType first,
        ServiceDayType second,
        Func<Scenario, Dictionary<string, T>> byId
    )
    {
        var (ours, theirs) = (byId(first.Scenario), byId(second.Scenario));
        foreach (var id in ours.Keys.Union(theirs.Keys))
        {
            var named = $"the {kind} {Wording.Quote(id)}";
            if (!ours.TryGetValue(id, out var one) || !theirs.TryGetValue(id, out var other))
            {
                yield return $"{named}, which only '{(ours.ContainsKey(id) ? first : second).Name}' has";
                continue;
            }

            var keys = typeof(T)
                .GetProperties()
                .Where(key =>
                    !MayDiffer.Contains(key.Name) && Written(key.GetValue(one)) != Written(key.GetValue(other))
                )
                .Select(key => JsonNamingPolicy.SnakeCaseLower.ConvertName(key.Name))
                .ToList();
            if (keys.Count > 0)
                yield return $"{Wording.List(keys)} of {named}";
        }
    }

    /// <summary>A value as text, since records compare their lists by reference.</summary>
    private static string Written(object? value) => value?.GetType().Name + JsonSerializer.Serialize(value, AnyNumber);
}
