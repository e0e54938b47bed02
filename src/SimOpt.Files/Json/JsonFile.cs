using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace SimOpt.Files;

/// <summary>Stores a record as JSON with snake_case keys and a format version.</summary>
internal static class JsonFile
{
    private const string FormatKey = "format";
    private const string Remedy = "Mend it, or have SimOpt write the file again.";

    private static readonly JsonDocumentOptions Lenient = new()
    {
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
        AllowDuplicateProperties = false,
    };

    public static JsonSerializerOptions Options { get; } =
        new()
        {
            PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
            TypeInfoResolver = new DefaultJsonTypeInfoResolver(),
            DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
            WriteIndented = true,
            NewLine = "\n",

            // Names stay legible in any script. These files are never embedded in HTML.
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
            IgnoreReadOnlyProperties = true,
            AllowTrailingCommas = true,
            AllowDuplicateProperties = false,
            ReadCommentHandling = JsonCommentHandling.Skip,
            RespectNullableAnnotations = true,
            RespectRequiredConstructorParameters = true,
            Converters =
            {
                new ClockTimeConverter(),
                new WholeNumberConverter(),
                new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower),
            },
        };

    public static string Write<T>(T value)
    {
        var json = JsonSerializer.SerializeToNode(value, Options)!.AsObject();
        json.Insert(0, FormatKey, FileFormat.Current);
        return json.ToJsonString(Options) + "\n";
    }

    /// <exception cref="InputException">
    /// The file is missing, malformed, of a newer format, or has an unknown key.
    /// </exception>
    public static T Read<T>(string path, Reading reading)
    {
        var text = reading.Text(path, Limits.TableBytes);
        if (string.IsNullOrWhiteSpace(text))
            throw new InputException(path, null, "The file is empty.", Remedy);
        try
        {
            if (JsonNode.Parse(text, null, Lenient) is not JsonObject json)
                throw new InputException(
                    path,
                    1,
                    "The file does not hold a JSON object.",
                    "Check that it is the file you meant."
                );
            if (json.Remove(FormatKey, out var format))
                FileFormat.Require(format?.ToString() ?? "", path, null);
            RequireKnownKeys(json, typeof(T), path);
            return JsonSerializer.Deserialize<T>(text, Options)!;
        }
        catch (JsonException error)
        {
            throw new InputException(path, (int?)error.LineNumber + 1, Cause(error, text), Remedy);
        }
        catch (InvalidOperationException)
        {
            throw new InputException(
                path,
                null,
                "This is not valid JSON: an escape in it spells half a character.",
                Remedy
            );
        }
    }

    private static string Cause(JsonException error, string text)
    {
        if (error.Path is { } place)
            return $"The value at {Wording.Quote(place.TrimStart('$', '.'))} is of the wrong kind, "
                + "such as text for a number, or lacks a key.";
        if (error is not { LineNumber: { } number, BytePositionInLine: { } position })
            return "A key is given twice.";
        var line = Encoding.UTF8.GetBytes(text.Split('\n').ElementAtOrDefault((int)number) ?? "");
        var rest = Encoding.UTF8.GetString(line.AsSpan((int)Math.Min(position, line.Length))).Trim();
        return rest.Length > 0
            ? $"This is not valid JSON at {Wording.Quote(rest)}."
            : "This is not valid JSON: it breaks off here.";
    }

    private static string Place(JsonNode node) => Wording.Quote(node.GetPath().TrimStart('$', '.'));

    /// <summary>The serializer would skip a misspelt key, and accept null as an item.</summary>
    private static void RequireKnownKeys(JsonNode? node, Type type, string path)
    {
        var info = Options.GetTypeInfo(type);
        var children = node switch
        {
            JsonObject keys => keys.Select(pair => pair.Value),
            JsonArray items => items,
            _ => [],
        };
        foreach (var child in children)
        {
            // The serializer reads 1e999 as infinity.
            if (child?.GetValueKind() == JsonValueKind.Number && !Numbers.TryParse(child.ToString(), out _))
                throw new InputException(path, null, $"{Place(child)} is not a finite number.", "Correct it.");
            if (info.ElementType is { } itemType)
            {
                var item = child
                    ?? throw new InputException(path, null, $"{Place(node!)} holds null.", "Remove that entry.");
                RequireKnownKeys(item, itemType, path);
            }
            else if (node is JsonObject && child is not null)
            {
                var name = child.GetPropertyName();
                var property = info.Properties.FirstOrDefault(known => known.Name == name)
                    ?? throw new InputException(
                        path,
                        null,
                        $"The key {Wording.Quote(name)} is unknown.",
                        Wording.Suggest(name, info.Properties.Select(known => known.Name))
                    );
                RequireKnownKeys(child, property.PropertyType, path);
            }
        }
    }
}
