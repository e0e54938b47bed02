using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace SimOpt.Files;

/// <summary>Turns YAML text into <see cref="Node"/>s, within the limits on nesting and aliases.</summary>
internal sealed class YamlParser
{
    private const string MergeKey = "<<";
    private const string SyntaxRemedy =
        "Indent with spaces, close each bracket and quote, and put quotes round text that holds ': ' or '#'.";

    private readonly Parser events;
    private readonly Origin source;
    private readonly Dictionary<AnchorName, (Node Node, int Values)> anchors = [];
    private int values;

    private YamlParser(string text, Origin source) =>
        (events, this.source) = (new Parser(new StringReader(text)), source);

    public static Node Parse(string text, Origin source)
    {
        var parser = new YamlParser(text, source);
        try
        {
            return parser.Document();
        }
        catch (YamlException error)
            when (error.Message.Contains("tab", StringComparison.Ordinal)
                && source.File is not null
                && Array.FindIndex(text.Split('\n'), line => line.TrimStart(' ').StartsWith('\t')) is >= 0 and var index
            )
        {
            // YamlDotNet places this fault where the mapping or the value around it began.
            throw (source with { Line = index + 1 }).Refusal(
                "This is not valid YAML: the line is indented with a tab.",
                "Indent with spaces."
            );
        }
        catch (YamlException error)
        {
            throw parser
                .At(error.Start)
                .Refusal($"This is not valid YAML: {Wording.Printable(error.Message.TrimEnd('.'))}.", SyntaxRemedy);
        }
        catch (InvalidOperationException)
        {
            // YamlDotNet's scanner fails this way on some brackets that are never closed.
            throw parser.At(parser.events.Current?.End ?? Mark.Empty).Refusal("This is not valid YAML.", SyntaxRemedy);
        }
    }

    private Origin At(Mark mark) => source.File is null ? source : source with { Line = (int)mark.Line };

    private Node Document()
    {
        events.Consume<StreamStart>();
        var root = new Node(source);
        while (events.TryConsume<DocumentStart>(out _))
        {
            var next = Value(depth: 0);
            if (!root.IsNull && !next.IsNull)
                throw next.Origin.Refusal(
                    "A second YAML document starts here.",
                    "Remove the '---', or keep each scenario in its own file."
                );
            root = next.IsNull ? root : next;
            events.Consume<DocumentEnd>();
        }

        return root;
    }

    private Node Value(int depth)
    {
        var origin = At(events.Current!.Start);
        if (depth > Limits.YamlDepth)
            throw origin.Refusal(
                $"Values are nested deeper than the limit of {Limits.YamlDepth}.",
                "Check the brackets and the indentation."
            );
        if (events.TryConsume<AnchorAlias>(out var alias))
        {
            if (!anchors.TryGetValue(alias.Value, out var anchored))
                throw origin.Refusal(
                    $"The alias {Wording.Quote($"*{alias.Value}")} has no finished anchor above it.",
                    "Define it first, or put quotes round the text."
                );
            Count(anchored.Values, origin);
            return anchored.Node;
        }

        var before = values;
        Count(1, origin);
        var start = events.Consume<NodeEvent>();
        var node = start switch
        {
            Scalar { Style: ScalarStyle.Plain, Value: "" or "~" or "null" or "Null" or "NULL" } => new Node(origin),
            Scalar scalar => new Node(origin) { Text = scalar.Value },
            SequenceStart => new Node(origin) { Items = Items(depth + 1) },
            _ => new Node(origin) { Keys = Keys(depth + 1) },
        };
        if (!start.Anchor.IsEmpty)
            anchors[start.Anchor] = (node, values - before);
        return node;
    }

    private List<Node> Items(int depth)
    {
        var items = new List<Node>();
        while (!events.TryConsume<SequenceEnd>(out _))
            items.Add(Value(depth));
        return items;
    }

    private Dictionary<string, Node> Keys(int depth)
    {
        var keys = new Dictionary<string, Node>();
        while (!events.TryConsume<MappingEnd>(out _))
        {
            var key = Value(depth);
            var name = key.Text?.Trim()
                ?? throw key.Origin.Refusal($"A key is {key.Describe()}.", "Write each entry as name: value.");
            if (!keys.TryAdd(name, Value(depth) with { Origin = key.Origin }))
                throw key.Origin.Refusal($"The key {Wording.Quote(name)} is given twice.", "Keep one of them.");
        }

        if (keys.Remove(MergeKey, out var merged))
        {
            foreach (var defaults in merged.Items ?? [merged])
            {
                var inherited = defaults.Keys
                    ?? throw merged.Origin.Refusal("'<<' merges only sets of keys.", "Give it an alias of one.");
                foreach (var (name, value) in inherited)
                    keys.TryAdd(name, value);
            }
        }

        return keys;
    }

    private void Count(int more, Origin origin)
    {
        if ((values += more) > Limits.YamlValues)
        {
            var cause = Invariant(
                $"With its aliases expanded, the YAML holds more than the limit of {Limits.YamlValues:N0} values."
            );
            throw origin.Refusal(cause, "Use fewer aliases.");
        }
    }
}
