using System.Text.Json;
using System.Text.Json.Serialization;

namespace SimOpt.Files;

/// <summary>Reads <c>6.0</c> as 6, since that is how Python and R write a count.</summary>
internal sealed class WholeNumberConverter : JsonConverter<int>
{
    public override int Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        reader.GetDouble() is var value && double.IsInteger(value) && Math.Abs(value) <= int.MaxValue
            ? (int)value
            : throw new JsonException();

    public override void Write(Utf8JsonWriter writer, int value, JsonSerializerOptions options) =>
        writer.WriteNumberValue(value);
}
