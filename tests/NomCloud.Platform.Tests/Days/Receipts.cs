using System.Collections.Concurrent;
using System.Text.Json;
using NomCloud.Platform.Tests.Audits;

namespace NomCloud.Platform.Tests.Days;

/// <summary>A ruling that a case owes a trade.</summary>
/// <param name="Due">What the pure rules make of it.</param>
internal sealed record Owed(TradeId TradeId, string CaseId, Func<JournalReplay, Trade, Verdict> Due)
{
    /// <summary>The trade's next case takes its place, so it is barred if it is heard second.</summary>
    public bool MayBeOvertaken { get; init; }

    /// <summary>It withdraws the ruling before it.</summary>
    public bool OnAppeal { get; init; }
}

/// <summary>All that the exchange acknowledged, and what it owes as a result.</summary>
internal sealed class Receipts
{
    /// <summary>The hash of each event's line, by its sequence.</summary>
    public ConcurrentQueue<(long Sequence, int Hash)> Events { get; } = [];

    public ConcurrentQueue<CaseView> Cases { get; } = [];

    /// <summary>For each trade, in the order that its cases were received.</summary>
    public ConcurrentQueue<Owed> Rulings { get; } = [];

    /// <summary>The notices other than of rulings.</summary>
    public ConcurrentQueue<(string Firm, NoticeKind Kind, string? CaseId)> Notices { get; } = [];

    public ConcurrentQueue<(string Firm, string? CaseId, Price Amount)> Fees { get; } = [];

    public void Keep(IEnumerable<JsonElement> events)
    {
        foreach (var each in events)
        {
            if (each.TryGetProperty("sequence", out var sequence))
            {
                Events.Enqueue((sequence.GetInt64(), each.GetRawText().GetHashCode(StringComparison.Ordinal)));
            }
        }
    }
}
