using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using System.Xml.Linq;

namespace NomCloud.Testing;

/// <summary>A data dictionary as a client reads it, to which every message that any test receives is held.</summary>
internal sealed class ShippedDictionary
{
    private static readonly ConcurrentDictionary<string, ShippedDictionary> Loaded = [];

    private readonly Dictionary<string, Dictionary<int, Member>> messages;

    private ShippedDictionary(string version)
    {
        var root = XElement.Load(PathOf(version));
        var fields = root.Element("fields")!.Elements().ToDictionary(field => (string)field.Attribute("name")!);
        messages = root.Element("messages")!.Elements().ToDictionary(
            message => (string)message.Attribute("msgtype")!,
            message => (
                from member in root.Element("header")!.Elements().Concat(message.Elements())
                let field = fields[(string)member.Attribute("name")!]
                let values = field.Elements().Select(value => (string)value.Attribute("enum")!)
                let required = (string?)member.Attribute("required") == "Y"
                select ((int)field.Attribute("number")!, new Member(required, [.. values]))).ToDictionary());
    }

    public static string PathOf(string version) => InSchemas($"{version.Replace(".", "")}.xml");

    public static void AssertAllows(ReceivedMessage message)
    {
        var members = Loaded.GetOrAdd(message[8]!, version => new(version)).messages[message[35]!];
        var wrong = message.Fields
            .Where(field => members.GetValueOrDefault(field.Key)?.Allows(field.Value) != true)
            .Select(field => field.Key)
            .Concat(members.Where(member => member.Value.Required && message[member.Key] is null).Select(m => m.Key));
        if (wrong.Any())
        {
            Assert.Fail($"The dictionary disagrees on the tags {string.Join(", ", wrong)} of {message}");
        }
    }

    private static string InSchemas(string name, [CallerFilePath] string here = "") =>
        Path.GetFullPath(Path.Combine(Path.GetDirectoryName(here)!, "../../docs/schemas", name));

    private sealed record Member(bool Required, HashSet<string> Values)
    {
        public bool Allows(string value) => value.Length > 0 && (Values.Count == 0 || Values.Contains(value));
    }
}
