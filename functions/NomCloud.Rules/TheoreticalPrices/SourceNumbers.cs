namespace NomCloud.Rules;

/// <summary>Numbers the exchanges and participants that quote a series, as they first appear.</summary>
internal sealed class SourceNumbers
{
    private const int MostKnownByReference = 20;

    private readonly List<(string Exchange, string? Participant)> sources = [];
    private readonly Dictionary<(string Exchange, string? Participant), int> numbers = [];

    public int Of(string exchange, string? participant)
    {
        // Readers pool their names, and comparing a few references is much quicker than hashing the text.
        for (var number = 0; number < Math.Min(sources.Count, MostKnownByReference); number++)
        {
            var known = sources[number];
            if (ReferenceEquals(known.Exchange, exchange) && ReferenceEquals(known.Participant, participant))
            {
                return number;
            }
        }

        if (numbers.TryAdd((exchange, participant), sources.Count))
        {
            sources.Add((exchange, participant));
        }

        return numbers[(exchange, participant)];
    }

    public (string Exchange, string? Participant)[] InOrder() => [.. sources];
}
