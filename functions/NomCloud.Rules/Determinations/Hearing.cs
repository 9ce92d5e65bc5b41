namespace NomCloud.Rules;

/// <summary>A determination in the making: each paragraph that is applied adds its finding and its reason.</summary>
internal sealed class Hearing(RuleEdition edition, Trade trade, ReviewKind kind, Side? side = null)
{
    private readonly List<Reason> reasons = [];

    public RuleEdition Edition => edition;

    public Trade Trade => trade;

    public ReviewKind Kind => kind;

    public Side Side => side ?? throw new InvalidOperationException($"A {kind} hearing has no erroneous side.");

    public DateTimeOffset? Deadline { get; set; }

    public Price? TheoreticalPrice { get; set; }

    public bool Erroneous { get; set; }

    public Evidence Evidence { get; set; } = Evidence.None;

    public void Note(string paragraph, string text) => reasons.Add(new Reason(paragraph, text));

    public Determination Stands() => Conclude(Outcome.Stands, onTheMerits: true);

    public Determination Adjusted(Price price) => Conclude(Outcome.Adjusted, onTheMerits: true, price);

    public Determination Nullified() => Conclude(Outcome.Nullified, onTheMerits: true);

    public Determination NotHeard() => Conclude(Outcome.Stands, onTheMerits: false);

    public Determination Untimely() => Conclude(Outcome.Untimely, onTheMerits: false);

    public Determination NeedsTheoreticalPrice() => Conclude(Outcome.NeedsTheoreticalPrice, onTheMerits: false);

    private Determination Conclude(Outcome outcome, bool onTheMerits, Price? adjustedPrice = null) => new()
    {
        Outcome = outcome,
        Kind = kind,
        Side = side,
        TheoreticalPrice = TheoreticalPrice,
        AdjustedPrice = adjustedPrice,
        Deadline = Deadline,
        Erroneous = Erroneous,
        OnTheMerits = onTheMerits,
        Reasons = reasons,
        Evidence = Evidence,
        Edition = edition.Name,
    };
}
