namespace NomCloud.Rules;

/// <summary>What the facts decide about one matter.</summary>
/// <param name="Basis">Names the facts that it rests on. A ruling with another basis is out of date.</param>
internal sealed record Decision(string Matter, string Basis, DateTimeOffset At, Determination Determination)
{
    public string Author { get; init; } = Ruling.Automatic;

    public bool AmongTwoHundred { get; init; }

    public AppealDecision? OnAppeal { get; init; }

    /// <summary>The matter whose decision the Council's takes the place of.</summary>
    public string? Overrules { get; init; }

    /// <summary>See <see cref="Fact.AsIssued"/>.</summary>
    public bool AsIssued { get; init; }

    public ReviewKind Kind => Determination.Kind;

    /// <summary>The basis of a decision that rests on one fact. It is stored, so it must never change.</summary>
    public static string BasisOf(Fact fact) => fact switch
    {
        CouncilDecided => $"{fact.Matter}#council",
        AwayRuled => $"{fact.Matter}#away{fact.Revision}",
        _ => $"{fact.Matter}#{fact.Revision}",
    };
}

/// <summary>The facts of one matter, and where it stands. It is decided, barred or still open.</summary>
internal sealed class Matter(string id, DateTimeOffset receivedAt)
{
    public string Id => id;

    public DateTimeOffset ReceivedAt => receivedAt;

    public ClaimFiled? Filed { get; set; }

    public Finding? Finding { get; set; }

    public AppealLodged? Appeal { get; set; }

    public bool HasPanel { get; set; }

    public CouncilDecided? Council { get; set; }

    public AwayRefused? Refusal { get; set; }

    /// <summary>The time of receipt of its finding has come.</summary>
    public bool IsRipe { get; set; }

    public Decision? Decision { get; set; }

    /// <summary>The Council's decision has taken the place of this matter's own.</summary>
    public bool IsOverruled { get; set; }

    /// <summary>Why it cannot be decided as things stand.</summary>
    public Reason? Bar { get; set; }

    /// <summary>An earlier claim is still being heard, and goes first.</summary>
    public bool IsBehindAnother { get; set; }

    public bool IsOpen => Decision is null && Bar is null;

    public Side? Side => Appeal?.Side ?? Filed?.Side;

    public (WaitingFor For, DateTimeOffset? Until) Wait => this switch
    {
        { IsOpen: false } or { IsBehindAnother: true } => (WaitingFor.Review, null),
        { Appeal: not null } => (HasPanel ? WaitingFor.Council : WaitingFor.Panel, null),
        _ => (Finding?.WaitingFor ?? WaitingFor.Review, Finding?.Until),
    };
}
