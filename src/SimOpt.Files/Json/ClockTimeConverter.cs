using System.Text.Json;
using System.Text.Json.Serialization;

namespace SimOpt.Files;

/// <summary>Stores a time as <c>"HH:MM"</c> or <c>"HH:MM:SS"</c>.</summary>
internal sealed class ClockTimeConverter : JsonConverter<ClockTime>
{
    public override ClockTime Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        Times.TryParse(reader.GetString() ?? "", out var time) ? time : throw new JsonException();

    public override void Write(Utf8JsonWriter writer, ClockTime value, JsonSerializerOptions options) =>
        writer.WriteStringValue(value.ToString());
}
