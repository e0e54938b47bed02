using static SimOpt.Files.Scalars;
using static SimOpt.TransitionOutline;

namespace SimOpt.Files;

/// <summary>Reads <c>transition.yaml</c>.</summary>
internal static class TransitionFile
{
    public const string FileName = "transition.yaml";

    /// <summary>Beyond any price in any currency, and far from where sums overflow.</summary>
    private const double MostPrice = 1e15;

    private static readonly Shape<double> Price = Checked(Number, (price, name) =>
        price is >= 0 and <= MostPrice ? null : (Invariant($"{name} is {price}."), "Give a price of 0 or more.")
    );

    private static readonly Shape<int> Years = Checked(Whole, (years, name) =>
        years is >= 1 and <= TransitionLimits.MostYears
            ? null
            : (Invariant($"{name} is {years}."), Invariant($"Give 1 to {TransitionLimits.MostYears} years."))
    );

    private static readonly Shape<VehiclePrices> Vehicle = new Mapping<VehiclePrices>(new())
        .Required("id", Text, (t, v) => t with { Id = v }, "The vehicle type, as the scenario names it.")
        .Required(
            "price",
            Price,
            (t, v) => t with { Price = v },
            "The price of one, without a battery that is priced apart."
        )
        .Required("life_years", Years, (t, v) => t with { LifeYears = v }, "The years that it lasts.")
        .Optional("battery_price_per_kwh", Price, (t, v) => t with { BatteryPricePerKwh = v }, "The battery's price.")
        .Optional("battery_life_years", Years, (t, v) => t with { BatteryLifeYears = v }, "The years that it lasts.")
        .Shape;

    private static readonly Shape<SitePrices> Site = new Mapping<SitePrices>(new())
        .Required("id", Text, (s, v) => s with { Id = v }, "The site, as the scenario names it.")
        .Required("charger_price", Price, (s, v) => s with { ChargerPrice = v }, "The price of one charger.")
        .Optional("opening_price", Price, (s, v) => s with { OpeningPrice = v }, "What is paid with the first charger.")
        .Optional("grid_price_per_kw", Price, (s, v) => s with { GridPricePerKw = v }, "The grid connection's price.")
        .Required("life_years", Years, (s, v) => s with { LifeYears = v }, "The years that all these last.")
        .Shape;

    private static readonly Shape<TransitionOutline> Shape = new Mapping<TransitionOutline>(new())
        .Optional("format", Text, (t, _) => t, "The version of this file's format.")
        .Optional(
            "fuel_vehicle",
            Text.Select((path, entry) => entry.PathTo(path)),
            (t, v) => t with { FuelVehicle = v },
            "A file that adds a fuel vehicle to a scenario that has none."
        )
        .Optional(
            "discount_rate",
            Checked(Number, (rate, _) => TransitionLimits.DiscountRateFault(rate)),
            (t, v) => t with { DiscountRate = v },
            "The yearly rate net of inflation, as a share."
        )
        .Optional(
            "purchase_years",
            Checked(Whole.List(), (years, _) => TransitionLimits.PurchaseYearsFault(years)),
            (t, v) => t with { PurchaseYears = v },
            "The year in which each stage begins."
        )
        .Optional("years_between_stages", Years, (t, v) => t with { YearsBetweenStages = v }, "Used without those.")
        .Optional("horizon_years", Years, (t, v) => t with { HorizonYears = v }, "The years of the cash flow.")
        .Optional(
            "vehicle_types",
            EachOnce(Vehicle, type => type.Id),
            (t, v) => t with { VehicleTypes = v },
            "Vehicles' prices."
        )
        .Optional("sites", EachOnce(Site, site => site.Id), (t, v) => t with { Sites = v }, "Sites' prices.")
        .Shape;

    /// <summary>
    /// The file that belongs to a scenario or a year: the one in its folder, or for a day type the one of its year.
    /// </summary>
    /// <returns>Null if there is none.</returns>
    public static string? Beside(string path)
    {
        var folder = Directory.Exists(path) ? path : Path.GetDirectoryName(path) ?? "";
        var (own, above) = (Path.Combine(folder, FileName), Path.Combine(folder, "..", FileName));
        if (File.Exists(own))
            return own;
        return File.Exists(above) && File.Exists(Path.Combine(folder, "..", YearFile.FileName)) ? above : null;
    }

    /// <exception cref="InputException">Every fault found, each with its line.</exception>
    public static TransitionOutline Read(string path)
    {
        var reading = new Reading();
        var text = reading.Text(path, Limits.YamlBytes);
        var root = YamlParser.Parse(text, new Origin(path, null));
        if (root.Keys is null)
            throw new InputException(
                path,
                null,
                "The file holds no prices.",
                "Give it keys such as vehicle_types and discount_rate; import-gtfs writes an example."
            );
        FileFormat.Require(root);
        var outline = Shape.Read(new Document(path, root, reading).Root);
        reading.Problems.ThrowIfAny();
        return outline with { File = path, Assumed = AssumedKeys.Find(text, root, root) };
    }

    private static Shape<T> Checked<T>(Shape<T> shape, Func<T, string, (string Cause, string Remedy)?> faultOf) =>
        shape.Select(
            (value, entry) =>
            {
                if (!entry.Document.IsUnread(entry.Path) && faultOf(value, entry.Name) is var (cause, remedy))
                    entry.Report(cause, remedy);
                return value;
            }
        );

    private static Shape<IReadOnlyList<T>> EachOnce<T>(Shape<T> item, Func<T, string> idOf) =>
        Checked(item.List(), (items, name) =>
            items.CountBy(idOf).FirstOrDefault(id => id.Value > 1).Key is { } twice
                ? ($"{name} has {Wording.Quote(twice)} twice.", "Keep one of them.")
                : null
        );
}
