namespace NomCloud.Matching;

/// <summary>
/// The other options exchanges, numbered as they are first named so that a set of them is one integer.
/// </summary>
internal sealed class AwayExchanges
{
    public const int Most = 64;

    private readonly List<string> names = [];

    public IReadOnlyList<string> Names => names;

    /// <summary>Those against which self-help is declared, as bits. Their quotes are not protected.</summary>
    public ulong SelfHelp { get; set; }

    /// <summary>The exchange's number, or -1 if there is no room for another.</summary>
    public int NumberOf(string name)
    {
        var number = names.IndexOf(name);
        if (number < 0 && names.Count < Most)
        {
            names.Add(name);
            return names.Count - 1;
        }

        return number;
    }
}
