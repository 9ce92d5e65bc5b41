namespace NomCloud.Matching;

/// <summary>
/// One input to the engine, complete in itself and safe to build on any thread. Orders and quotes lie inline;
/// the rarer kinds carry an <see cref="Matching.Instruction"/>.
/// </summary>
public readonly record struct EngineCommand
{
    /// <summary>The most contracts that one order, or one side of a quote, may hold.</summary>
    public const int LargestQuantity = 999_999;

    private const int Absent = -1;

    private readonly int price;

    // The low bit is FromParticipant, and the rest count revisions back from the current one.
    private readonly byte marks;

    public CommandKind Kind { get; private init; }

    /// <summary>Sent with a participant's own key, so quoting needs registration as a Market Maker.</summary>
    public bool FromParticipant
    {
        get => (marks & 1) != 0;
        init => marks = (byte)((marks & ~1) | (value ? 1 : 0));
    }

    /// <summary>The revision of the rules to run it under: the current one, unless a journal says otherwise.</summary>
    public int RulesRevision
    {
        get => RulesRevisions.Current - (marks >> 1);
        internal init => marks = (byte)((marks & 1) | ((RulesRevisions.Current - value) << 1));
    }

    /// <summary>The exchange's time in UTC ticks, or zero if the command has yet to be stamped.</summary>
    public long Ticks { get; init; }

    public DateTimeOffset At
    {
        get => new(Ticks, TimeSpan.Zero);
        init => Ticks = value.UtcTicks;
    }

    public SeriesKey Series { get; private init; }

    /// <summary>Whom the command acts for. Null for market data and the exchange's own commands.</summary>
    public string? Participant
    {
        get;
        private init => (field, ParticipantHash) = (value, Registry.Hash(value));
    }

    /// <summary>Worked out where the command is built, to spare the matching thread.</summary>
    internal ushort ParticipantHash { get; private init; }

    public OrderId Id { get; private init; }

    /// <summary>Null for a market order, and for a replace that keeps the price.</summary>
    public Price? Limit
    {
        get => price == Absent ? null : new Price(price);
        private init => price = value is { } limit ? (int)Math.Clamp(limit.TenThousandths, 0, int.MaxValue) : Absent;
    }

    /// <summary>
    /// For a replace, the new total with what has executed; zero keeps the total. For a cancel, zero or the size that
    /// its sender means to cancel.
    /// </summary>
    public int Quantity { get; private init; }

    public BidAsk Quote { get; private init; }

    public OrderTerms Terms => (OrderTerms)Body!;

    /// <summary>A cancel's own id, or the id that a replace gives its order.</summary>
    public string? RequestId => Body as string ?? (Body as Amendment)?.RequestId;

    /// <summary>What a cancel or a replace says about its order, if anything.</summary>
    public StatedTerms? Stated => (Body as Amendment)?.Stated;

    /// <summary>The exchange of an away quote, or the underlying of an underlying quote.</summary>
    public string Source => (string)Body!;

    public Instruction? Instruction => Body as Instruction;

    private object? Body { get; init; }

    public static EngineCommand Tick(DateTimeOffset at) => new() { At = at };

    public static EngineCommand Order(
        string id, SeriesKey series, OrderTerms terms, int quantity, Price? limit) => new()
        {
            Kind = CommandKind.Order,
            Id = new OrderId(id),
            Series = series,
            Participant = terms.Participant,
            Body = terms,
            Quantity = quantity,
            Limit = limit,
        };

    public static EngineCommand Cancel(
        string participant, string id, string? requestId = null, StatedTerms? stated = null, int quantity = 0) =>
        Replace(participant, id, requestId, quantity, null, stated) with { Kind = CommandKind.Cancel };

    public static EngineCommand Replace(
        string participant, string id, string? newId, int quantity, Price? limit, StatedTerms? stated = null) => new()
        {
            Kind = CommandKind.Replace,
            Participant = participant,
            Id = new OrderId(id),
            Body = stated is null ? newId : new Amendment(newId, stated),
            Quantity = quantity,
            Limit = limit,
        };

    public static EngineCommand MarketMakerQuote(string participant, SeriesKey series, BidAsk quote) =>
        new() { Kind = CommandKind.Quote, Participant = participant, Series = series, Quote = quote };

    public static EngineCommand AwayQuote(string exchange, SeriesKey series, BidAsk quote) =>
        new() { Kind = CommandKind.AwayQuote, Body = exchange, Series = series, Quote = quote };

    public static EngineCommand UnderlyingQuote(string underlying, Price? bid, Price? ask) =>
        new() { Kind = CommandKind.UnderlyingQuote, Body = underlying, Quote = new BidAsk(bid, 1, ask, 1) };

    public static EngineCommand Of(Instruction instruction) => new()
    {
        Kind = Instruction.KindOf(instruction),
        Participant = instruction switch
        {
            IParticipantInstruction own => own.Participant,
            SetMultiTrigger { Participants: [var only] } => only,
            IRouteAnswer answer => answer.Exchange,
            _ => null,
        },
        Body = instruction,
    };

    /// <summary>The same order, marked as sent here by another exchange.</summary>
    public EngineCommand RoutedFrom(string exchange) => this with { Body = Terms with { RoutedFrom = exchange } };

    private sealed record Amendment(string? RequestId, StatedTerms Stated);
}
