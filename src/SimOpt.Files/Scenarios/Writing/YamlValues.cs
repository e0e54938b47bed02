using System.Collections;
using System.Globalization;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;
using YamlDotNet.RepresentationModel;

namespace SimOpt.Files;

/// <summary>
/// Turns the records of a scenario into YAML. A key is its property's name in snake case, so a new key needs nothing
/// here unless it is written in another form than its property has.
/// </summary>
/// <param name="addAmounts">Writes a table of cars' amounts, and gives its file name.</param>
internal sealed class YamlValues(Func<IReadOnlyList<double>, string> addAmounts)
{
    /// <summary>Some readers of YAML take a number with an exponent for text.</summary>
    private static readonly string PlainNumber = "0." + new string('#', 30);

    /// <summary>A record's keys, without those that mean the same when they are left out.</summary>
    public YamlMappingNode Keys(object record)
    {
        var type = record.GetType();
        var blank = type.GetConstructor(Type.EmptyTypes)?.Invoke(null);
        var keys = new YamlMappingNode();
        foreach (var property in type.GetProperties().Where(property => property.CanWrite))
        {
            var value = property.GetValue(record);
            var isOptional = blank is not null && property.GetCustomAttribute<RequiredMemberAttribute>() is null;
            if (value is null || (isOptional && AreSame(value, property.GetValue(blank))))
                continue;
            var key = JsonNamingPolicy.SnakeCaseLower.ConvertName(property.Name);
            keys.Add(key, value is DailyProfile profile ? Steps(profile, key) : Value(value));
        }

        if (keys.Children.Values.All(value => value is YamlScalarNode))
            keys.Style = MappingStyle.Flow;
        return keys;
    }

    private static bool AreSame(object value, object? blank) =>
        value is ICollection { Count: 0 } ? blank is not null : value.Equals(blank);

    private static YamlScalarNode Text(string text) => new(text) { Style = ScalarStyle.DoubleQuoted };

    private static YamlScalarNode Number(double number) =>
        new(number.ToString(PlainNumber, CultureInfo.InvariantCulture));

    private static YamlMappingNode Flow(params (string Key, YamlNode Value)[] keys) =>
        new(keys.Select(key => KeyValuePair.Create((YamlNode)key.Key, key.Value))) { Style = MappingStyle.Flow };

    private static YamlNode Steps(DailyProfile profile, string key)
    {
        if (profile.Steps is [var only])
            return Number(only.Value);
        var valueKey = key == "tariff" ? "price" : "value";
        return new YamlSequenceNode(
            profile.Steps.Select(step => Flow(("from", Text(step.From.ToString())), (valueKey, Number(step.Value))))
        );
    }

    private YamlNode Value(object value) =>
        value switch
        {
            string text => Text(text),
            ClockTime time => Text(time.ToString()),
            bool flag => flag ? "true" : "false",
            int whole => Number(whole),
            double number => Number(number),
            Enum choice => JsonNamingPolicy.KebabCaseLower.ConvertName(choice.ToString()),
            Choice { IsFixed: true } choice => Number(choice.Min),
            Choice range => Flow(("min", Number(range.Min)), ("max", Number(range.Max))),
            PerKmEnergy energy => Flow(("model", "per-km"), ("kwh", Number(energy.KwhPerKm))),
            PerMinuteEnergy energy => Flow(("model", "per-minute"), ("kwh", Number(energy.KwhPerMinute))),
            RegressionEnergy energy => With(Keys(energy), "model", "regression"),
            EnergyModel => throw new InputException(
                null,
                null,
                "A scenario file cannot hold an energy model that was supplied by code.",
                "Use per-km, per-minute or regression, or do not save the scenario."
            ),
            VehicleType type => Vehicle(type),
            CarDemand { Amounts: CarAmounts.Table } cars => TabledCars(cars),
            Uncertainty uncertainty => Varying(uncertainty),
            IEnumerable items => new YamlSequenceNode(items.Cast<object>().Select(Value)),
            _ => Keys(value),
        };

    private static YamlMappingNode With(YamlMappingNode keys, string key, YamlNode value)
    {
        keys.Children[key] = value;
        return keys;
    }

    private YamlMappingNode Vehicle(VehicleType type)
    {
        var keys = Keys(type);
        if (!type.BurnsFuel)
            return With(keys, "energy", Value(type.Energy));
        keys.Children.Remove("soc");
        return keys;
    }

    private YamlMappingNode TabledCars(CarDemand cars) =>
        With(Keys(cars with { Amounts = default, AmountsKwh = [] }), "amounts_table", addAmounts(cars.AmountsKwh));

    private YamlMappingNode Varying(Uncertainty uncertainty)
    {
        var keys = Keys(uncertainty with { TravelTimeMean = 1, TemperatureSd = 0, CarsDayCv = 0 });
        if (uncertainty.TravelTimeMean != 1)
            With(keys, "travel_time", With(Keys(uncertainty.TravelTime), "mean", Number(uncertainty.TravelTimeMean)));
        if (uncertainty.TemperatureSd != 0)
            keys.Add("temperature", Flow(("sd", Number(uncertainty.TemperatureSd))));
        if (uncertainty.CarsDayCv != 0)
            keys.Add("cars", Flow(("day_cv", Number(uncertainty.CarsDayCv))));
        return keys;
    }
}
