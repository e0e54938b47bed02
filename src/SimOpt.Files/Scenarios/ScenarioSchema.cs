namespace SimOpt.Files;

/// <summary>The JSON Schema of <c>scenario.yaml</c>, with which editors complete and check its keys.</summary>
internal static class ScenarioSchema
{
    public static string Json()
    {
        var schema = ScenarioKeys.Shape.Schema();
        schema.Insert(0, "title", "SimOpt scenario");
        schema.Insert(0, "$schema", "http://json-schema.org/draft-07/schema#");
        return schema.ToJsonString(JsonFile.Options) + "\n";
    }
}
