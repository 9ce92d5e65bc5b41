using NomCloud.Functions.Storage;

namespace NomCloud.Functions.Records.Cases;

/// <summary>A case whose trades may need Theoretical Prices from an Official.</summary>
internal abstract record PricedCase(CaseKind Kind) : Case(Kind)
{
    public IReadOnlyList<OfficialPrice> Prices { get; init; } = [];
}

/// <summary>A claim that trades are erroneous.</summary>
internal abstract record ClaimCase(CaseKind Kind, ClaimTerms Claim) : PricedCase(Kind)
{
    // The engine's clock and the app's are not the same clock.
    public static readonly TimeSpan ClockSkew = TimeSpan.FromSeconds(2);

    /// <summary>
    /// The last instant at which one of its trades can have been made: nobody files ahead of a trade.
    /// </summary>
    internal DateTimeOffset LastTradeBy => CaseProgress.Earlier(ReceivedAt + ClockSkew, Claim.Range?.To)!.Value;

    public override Case Revived(string id) => (ClaimCase)base.Revived(id) with { Claim = Claim with { Range = null } };
}

/// <summary>A party's filing under §6(c), (d), (g) or (h).</summary>
internal sealed record FilingCase(ClaimTerms Claim) : ClaimCase(CaseKind.Filing, Claim);

/// <summary>§6(c)(3).</summary>
internal sealed record OwnMotionCase(ClaimTerms Claim) : ClaimCase(CaseKind.OwnMotion, Claim);

/// <param name="Counterparty">The other party. It may see the case, but never who opened it.</param>
internal sealed record AgreementCase(AgreementTerms Agreement, string Counterparty) : Case(CaseKind.Agreement)
{
    /// <summary>Set if one of the parties is on another exchange.</summary>
    public AgreementAway? Away { get; init; }

    public override Case Revived(string id) => base.Revived(id) with { Acts = Acts };
}

/// <param name="TradeId">The executing exchange's id for the trade.</param>
/// <param name="ProposalId">The partner's name for the proposal, if its party made it.</param>
/// <param name="ExecutedThere">The partner executed the trade, and so is the one to rule.</param>
internal sealed record AgreementAway(string Partner, string TradeId, string? ProposalId, bool ExecutedThere);

/// <summary>§6(f): the trades that one piece of news puts into a halt, or takes out of one.</summary>
internal sealed record HaltCase() : Case(CaseKind.Halt);

/// <summary>§6(k).</summary>
internal sealed record AppealCase(AppealTerms Appeal) : Case(CaseKind.Appeal)
{
    public override Case Revived(string id) =>
        (AppealCase)base.Revived(id) with { Appeal = Appeal with { Decision = null } };
}

/// <summary>§6(e): an event under its own id, or a supplement to it for trades that it had to come back to.</summary>
internal sealed record MarketEventCase() : PricedCase(CaseKind.MarketEvent)
{
    private const char Supplement = '.';

    internal MarketEventId EventId => EventOf(Id)!.Value;

    internal bool IsSupplement => Id.Contains(Supplement);

    /// <summary>The event that a case belongs to, if any.</summary>
    public static MarketEventId? EventOf(string caseId) =>
        MarketEventId.TryParse(caseId.Split(Supplement)[0], out var id) ? id : null;

    public static string SupplementId(MarketEventId id, IEnumerable<string> parts) =>
        $"{id}{Supplement}{RowKey.Digest(parts)}";
}

/// <summary>
/// §6(j): a participant's request to the executing exchange, rulings of that exchange to complete, or trades on which
/// it has more to say.
/// </summary>
internal sealed record LinkageCase() : Case(CaseKind.Linkage)
{
    /// <summary>
    /// A filing that the Council has found timely. Without one, a participant's request is an appeal.
    /// </summary>
    public TimelyFiling? Filing { get; init; }

    /// <summary>It rules on nothing. It waits for its trades to become final there, as no other case does.</summary>
    public bool Follows { get; init; }

    /// <summary>The closed case that had waited for them before, if any.</summary>
    public string? After { get; init; }
}

internal sealed record TimelyFiling(ReviewKind Kind, DateTimeOffset ReceivedAt);
