using System.Text.Json;

namespace NomCloud.Contracts.Api;

// What the desk reads of an engine's answers. The two deploy apart, so the engine's own words stay text here.

/// <summary>One engine's answer, or why there is none. An engine that is down does not hide the others.</summary>
public sealed record EngineAnswer<T>(string Engine, T? Answer, string? Fault)
    where T : class;

public sealed record EngineOverview(
    DateTimeOffset At,
    IReadOnlyList<ClassState> Classes,
    IReadOnlyList<SeriesImbalance> Imbalances,
    IReadOnlyList<LockedOutMaker> LockedOut,
    IReadOnlyList<string> SelfHelp);

public sealed record ClassState(
    string Underlying,
    bool InSession,
    bool UnderlyingOpen,
    string LimitState,
    int Series,
    int Open,
    long TradesToday,
    IReadOnlyList<Halt> Halts);

public sealed record SeriesImbalance(OptionSeries Series, Price? Price, long Paired, long Imbalance, Side? Side);

/// <param name="Underlying">Null after a Multi-Trigger or a kill switch, which cover them all.</param>
public sealed record LockedOutMaker(string Participant, string? Underlying, string Reason, bool RequestedReentry);

public sealed record SeriesStanding(
    OptionSeries Series, string State, Price? Bid, int BidSize, Price? Ask, int AskSize, Price? Last,
    SeriesImbalance? Imbalance)
{
    /// <summary>Why it is not open, the obstacle first.</summary>
    public IReadOnlyList<string> Reasons { get; init; } = [];
}

public sealed record UnopenedSeries(IReadOnlyList<UnopenedSeries.Explanation> NotOpen)
{
    public sealed record Explanation(OptionSeries Series, IReadOnlyList<string> Reasons);
}

/// <param name="Classes">Each engine's settings by underlying, as it publishes them.</param>
public sealed record PublishedSettings(
    string Edition,
    bool LimitStateBarsReview,
    bool ConfirmRulings,
    IReadOnlyList<EngineAnswer<PublishedSettings.ByClass>> Classes)
{
    public sealed class ByClass : Dictionary<string, Dictionary<string, JsonElement>>;
}

/// <param name="Underlying">Left out, it is every class in which the Market Maker is locked out.</param>
public sealed record ReentryRequest(string Participant, string? Underlying = null);

public sealed record KillSwitchRequest(string Participant);
