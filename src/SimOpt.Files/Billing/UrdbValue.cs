using System.Text.Json;

namespace SimOpt.Files;

/// <summary>A value in a URDB tariff, which can say where it stands when it is not what is needed.</summary>
/// <param name="File">The tariff's path.</param>
/// <param name="Place">The keys and indices that lead to it; empty for the tariff itself.</param>
/// <param name="Json">The value.</param>
internal readonly record struct UrdbValue(string File, string Place, JsonElement Json)
{
    /// <summary>Far above any price or allowance, and low enough for bills to be added up exactly.</summary>
    private const double Largest = 1e12;

    private static readonly JsonDocumentOptions Lenient = new()
    {
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
    };

    public string Text => Json.ToString();

    /// <summary>Whether it holds nothing but blanks, zeros and false.</summary>
    public bool IsBlank =>
        Json.ValueKind switch
        {
            JsonValueKind.Array => Items().All(item => item.IsBlank),
            JsonValueKind.Object => Keys().All(key => key.Value.IsBlank),
            JsonValueKind.False or JsonValueKind.Null => true,
            _ => string.IsNullOrWhiteSpace(Text) || (Numbers.TryParse(Text, out var number) && number == 0),
        };

    /// <exception cref="InputException">The file is not JSON.</exception>
    public static UrdbValue Parse(string path, Reading reading)
    {
        const string Remedy = "Mend it, or download the tariff again.";
        try
        {
            var json = JsonElement.Parse(
                reading.Text(path, Limits.TableBytes),
                Lenient with
                {
                    AllowDuplicateProperties = false,
                }
            );
            return new UrdbValue(path, "", json);
        }
        catch (JsonException error)
        {
            var cause = error.LineNumber is null ? "A key is given twice." : "This is not valid JSON.";
            throw new InputException(path, (int?)error.LineNumber + 1, cause, Remedy);
        }
    }

    /// <summary>Its keys in lower case, which is how the database spells them, with their values.</summary>
    public List<(string Name, UrdbValue Value)> Keys()
    {
        if (Json.ValueKind != JsonValueKind.Object)
            throw Refusal("is not a set of keys", "Compare it with the tariff as OpenEI gives it.");
        var (file, prefix) = (File, Place.Length > 0 ? Place + "." : "");
        return
        [
            .. Json.EnumerateObject()
                .Select(key => (key.Name.Trim().ToLowerInvariant(), new UrdbValue(file, prefix + key.Name, key.Value))),
        ];
    }

    /// <summary>The value of a key; null if it is absent, null, or an empty text or list.</summary>
    public UrdbValue? Find(string name)
    {
        foreach (var (_, value) in Keys().Where(key => key.Name == name))
        {
            var isEmpty =
                value.Json.ValueKind == JsonValueKind.Array ? value.Json.GetArrayLength() == 0 : value.Text.Length == 0;
            if (!isEmpty)
                return value;
        }

        return null;
    }

    /// <summary>The items of a list, of which there must be so many if a count is given.</summary>
    public UrdbValue[] Items(int? count = null, string each = "")
    {
        if (Json.ValueKind != JsonValueKind.Array)
            throw Refusal("is not a list", "Put its items in square brackets.");
        if (count is not null && Json.GetArrayLength() != count)
            throw Refusal(
                Invariant($"has {Json.GetArrayLength()} items"),
                Invariant($"Give {count}, one for each {each}.")
            );
        var list = this;
        return
        [
            .. Json.EnumerateArray()
                .Select((item, index) => new UrdbValue(list.File, Invariant($"{list.Place}[{index}]"), item)),
        ];
    }

    public double Number() =>
        Numbers.TryParse(Text, out var number) && Math.Abs(number) < Largest
            ? number
            : throw Refusal(
                $"is {Wording.Quote(Text)}, which is not a number that a tariff can hold",
                "Write digits only, such as 0.125."
            );

    public int WholeNumber(int least, int most) =>
        Number() is var number && double.IsInteger(number) && least <= number && number <= most
            ? (int)number
            : throw Refusal($"is {Wording.Quote(Text)}", Invariant($"Give a whole number from {least} to {most}."));

    public bool Flag() => bool.TryParse(Text, out var flag) ? flag : WholeNumber(0, 1) == 1;

    public InputException Refusal(string fault, string remedy) =>
        new(File, null, $"{(Place.Length > 0 ? Wording.Printable(Place) : "The file")} {fault}.", remedy);
}
