using System.Text.Json.Nodes;

namespace SimOpt.Files;

/// <summary>Reads and writes <c>estimates.json</c>, whose keys are the properties of <see cref="Estimates"/>.</summary>
internal static class EstimatesFile
{
    public const string FileName = "estimates.json";

    private const double LargestValue = 1e12;

    /// <summary>The file that a path means, which may be its folder's.</summary>
    public static string Locate(string path) => Directory.Exists(path) ? Path.Combine(path, FileName) : path;

    /// <summary>Reads the file, or the <c>estimates.json</c> of a folder.</summary>
    /// <exception cref="InputException">It is missing or malformed.</exception>
    public static Estimates Read(string path)
    {
        var (file, reading) = (Locate(path), new Reading());
        var estimates = JsonFile.Read<Estimates>(file, reading);

        // A negative allowance would let the planner break the rules.
        var values = Values(JsonNode.Parse(JsonFile.Write(estimates)));
        foreach (var value in values.Where(value => value.TryGetValue(out double number) && number is < 0 or > LargestValue))
        {
            var key = Wording.Printable(value.GetPath().TrimStart('$', '.'));
            reading.Problems.Add(file, null, $"{key} is {value}.", Invariant($"Give an estimate from 0 to {LargestValue:0e0}."));
        }

        foreach (var trip in estimates.Trips.CountBy(trip => trip.TripId).Where(trip => trip.Value > 1))
            reading.Problems.Add(file, null, $"Trip {Wording.Quote(trip.Key)} has {trip.Value} allowances.", "Keep one.");
        reading.Problems.ThrowIfAny();
        return estimates;
    }

    public static void Write(Estimates estimates, OutputFolder output) => output.Add(FileName, JsonFile.Write(estimates));

    private static IEnumerable<JsonValue> Values(JsonNode? node) => node switch
    {
        JsonValue value => [value],
        JsonObject keys => keys.SelectMany(pair => Values(pair.Value)),
        JsonArray items => items.SelectMany(Values),
        _ => [],
    };
}
