namespace NomCloud.Contracts;

/// <summary>Who holds a key.</summary>
public sealed record Caller(Role Role, string Name)
{
    public const int LongestName = 64;

    /// <summary>Whether text can name a participant, Official or exchange.</summary>
    public static bool IsName(string? name) =>
        name is { Length: > 0 and <= LongestName } && name.Trim().Length == name.Length && !name.Any(char.IsControl);
}

public enum Role
{
    Operator,
    Official,
    Participant,

    /// <summary>Another exchange. It trades and files under its own name, for the orders that it routes here.</summary>
    Partner,
}
