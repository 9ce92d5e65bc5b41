namespace NomCloud.Rules;

/// <summary>
/// A series' market as §6(b)(2) lets one trade see it: without the parties' own quotes on this exchange, and
/// without exchanges under self-help, whether at the moment looked at or at the moment that prices the trade.
/// </summary>
public sealed class ValidQuotes(QuoteHistory history, Trade trade, TapePosition justPriorTo)
{
    public ValidQuotes(QuoteHistory history, Trade trade)
        : this(history, trade, MomentOf(trade))
    {
    }

    /// <summary>
    /// Other exchanges whose whole quote is left out, because the filer has identified it as its own.
    /// </summary>
    public IReadOnlyList<string> OwnQuotesOn { get; init; } = [];

    public TapePosition JustPriorTo => justPriorTo;

    public bool ShowsLookBack => history.ShowsLookBack;

    public Nbbo? JustPrior => NbboBefore(justPriorTo);

    public IReadOnlyList<string> SelfHelpExchanges => history.SelfHelp.Count == 0
        ? []
        : [.. history.SelfHelp.Select(entry => entry.Exchange).Distinct()
            .Where(name => UnderSelfHelp(name, justPriorTo))];

    /// <summary>Whether the parties' quotes here, or those under self-help, would have bettered a market.</summary>
    public bool LeavingOutMatters(Nbbo? justPrior) =>
        history.NbboBefore(justPriorTo, (exchange, participant) =>
            !IsValid(exchange, participant, justPriorTo) && !IsIdentified(exchange, participant)) is { } leftOut
        && (leftOut.Bid > (justPrior?.Bid ?? Price.Zero) || leftOut.Ask < (justPrior?.Ask ?? new Price(long.MaxValue)));

    /// <summary>Whether another exchange showed any price just prior, valid or not.</summary>
    public bool WasQuotedOn(string away) => history.NbboBefore(justPriorTo, (exchange, participant) =>
        participant is null && exchange.Equals(away, StringComparison.OrdinalIgnoreCase)) is not null;

    /// <summary>Whether a source is one that the filer has identified as its own.</summary>
    public bool IsIdentified(string exchange, string? participant) => OwnQuotesOn.Count > 0 && participant is null
        && OwnQuotesOn.Contains(exchange, StringComparer.OrdinalIgnoreCase);

    /// <summary>§6(b): the trade itself, or its order's receipt if that order executed at several prices.</summary>
    public static TapePosition MomentOf(Trade trade) =>
        trade is { TakerAtSeveralPrices: true, Taker: { } taker } ? trade.On(taker).Received : trade.Position;

    /// <summary>
    /// The latest NBBO narrower than the amount for its bid that was in force at any moment after an instant.
    /// </summary>
    public Nbbo? LastNarrowAfter(DateTimeOffset instant, Func<Price, Price> amountForBid)
    {
        var start = TapeOrder.EndOf(instant);
        var first = history.CountBefore(start);
        var index = history.CountBefore(justPriorTo);
        Nbbo? narrow = null;
        while (narrow is null && (index = history.LastPossiblyNarrow(first, index - 1, amountForBid)) >= 0)
        {
            narrow = IfNarrow(history.PositionOf(index).JustAfter());
        }

        return narrow
            ?? SelfHelpChanges(start, justPriorTo).Reverse().Select(IfNarrow).FirstOrDefault(nbbo => nbbo is not null)
            ?? IfNarrow(start);

        Nbbo? IfNarrow(TapePosition moment) =>
            NbboBefore(moment) is { } nbbo && nbbo.IsNarrowerThan(amountForBid(nbbo.Bid ?? Price.Zero)) ? nbbo : null;
    }

    /// <summary>
    /// The NBBO at the start of a span, then at each change. Both sides are null while nothing is quoted.
    /// </summary>
    public IEnumerable<Nbbo> Over(TapeSpan span)
    {
        var (start, end) = (TapeOrder.EndOf(span.From), TapeOrder.EndOf(span.To));
        var first = history.CountBefore(start);
        var moments = Enumerable.Range(first, Math.Max(0, history.CountBefore(end) - first))
            .Select(index => history.PositionOf(index).JustAfter())
            .Concat(SelfHelpChanges(start, end))
            .Order()
            .Prepend(start);
        Nbbo? shown = null;
        foreach (var moment in moments)
        {
            var nbbo = (NbboBefore(moment) ?? default) with { At = moment.At };
            if (shown is not { } last || last.Bid != nbbo.Bid || last.Ask != nbbo.Ask)
            {
                shown = nbbo;
                yield return nbbo;
            }
        }
    }

    private Nbbo? NbboBefore(TapePosition moment) =>
        history.NbboBefore(moment, (exchange, participant) => IsValid(exchange, participant, moment));

    private bool IsValid(string exchange, string? participant, TapePosition moment) => participant is null
        ? !UnderSelfHelp(exchange, moment) && !UnderSelfHelp(exchange, justPriorTo) && !IsIdentified(exchange, null)
        : participant != trade.Buyer.Participant && participant != trade.Seller.Participant;

    private IEnumerable<TapePosition> SelfHelpChanges(TapePosition start, TapePosition end) => history.SelfHelp
        .Where(entry => entry.Position > start && entry.Position < end)
        .Select(entry => entry.Position.JustAfter());

    private bool UnderSelfHelp(string exchange, TapePosition moment)
    {
        for (var index = history.SelfHelp.Count - 1; index >= 0; index--)
        {
            if (history.SelfHelp[index] is var entry && entry.Exchange == exchange && entry.Position < moment)
            {
                return entry.Declared;
            }
        }

        return false;
    }
}
