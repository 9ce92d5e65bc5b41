using System.Text.Json;

namespace NomCloud.Functions.Storage;

internal static class EnumNames
{
    /// <summary>The value as JSON spells it.</summary>
    public static string Name(this Enum value) => JsonNamingPolicy.CamelCase.ConvertName(value.ToString());
}
