using System.Text.Json.Nodes;
using SimOpt.Files;

namespace SimOpt.Tests.Files;

public sealed class ScenarioSchemaTests
{
    [Fact]
    public void The_published_schema_is_current()
    {
        var path = Path.Combine(Repository.Root, "docs", "scenario.schema.json");
        if (Environment.GetEnvironmentVariable("SIMOPT_UPDATE_SCHEMA") == "1")
            File.WriteAllText(path, ScenarioSchema.Json());
        Assert.True(
            File.ReadAllText(path) == ScenarioSchema.Json(),
            "The keys have changed. Run this test with SIMOPT_UPDATE_SCHEMA=1."
        );
    }

    [Fact]
    public void The_schema_closes_each_mapping_and_lists_its_choices()
    {
        var type = JsonNode.Parse(ScenarioSchema.Json())!["properties"]!["vehicle_types"]!["items"]!;
        Assert.False((bool)type["additionalProperties"]!);
        Assert.Equal(["id"], type["required"]!.AsArray().GetValues<string>());
        Assert.Equal(
            [
                ["battery_kwh", "soc", "energy"],
                ["fuel"],
            ],
            type["anyOf"]!.AsArray().Select(keys => keys!["required"]!.AsArray().GetValues<string>().ToArray())
        );
        Assert.Equal(
            ["none", "lead-powered", "self-powered"],
            type["properties"]!["coupling"]!["enum"]!.AsArray().GetValues<string>()
        );
    }
}
