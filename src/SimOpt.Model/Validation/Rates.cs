using System.Text.Json;

namespace SimOpt;

/// <summary>Validates a record of cost rates or weights, so that one added later cannot be forgotten.</summary>
internal static class Rates
{
    public static void Check<T>(Part part, T rates)
    {
        foreach (var property in typeof(T).GetProperties())
            part.Amount(
                JsonNamingPolicy.SnakeCaseLower.ConvertName(property.Name),
                property.GetValue(rates) as double?
            );
    }
}
