using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace NomCloud.Matching;

/// <summary>The rarer records are stored and shown as JSON, under the field names of their commands.</summary>
internal static class InstructionJson
{
    public static JsonSerializerOptions Options { get; } = new(WireJson.Options)
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        TypeInfoResolver = new DefaultJsonTypeInfoResolver { Modifiers = { RequireWhatCannotBeNull } },
    };

    // Left to itself, the serializer passes null for a missing constructor argument whatever its annotation.
    private static void RequireWhatCannotBeNull(JsonTypeInfo type)
    {
        foreach (var property in type.Properties)
        {
            property.IsRequired |=
                property.AssociatedParameter
                    is { HasDefaultValue: false, IsNullable: false, IsMemberInitializer: false };
        }
    }
}
