using System.Collections.Frozen;
using System.Text.Json.Serialization;

namespace NomCloud.Matching;

/// <summary>The content of a command other than an order, a quote or a tick. Immutable.</summary>
public abstract record Instruction
{
    private protected Instruction()
    {
    }

    internal static FrozenDictionary<CommandKind, Type> Types { get; } = new Dictionary<CommandKind, Type>
    {
        [CommandKind.Class] = typeof(SetClass),
        [CommandKind.Series] = typeof(ListSeries),
        [CommandKind.Participant] = typeof(RegisterParticipant),
        [CommandKind.RiskSettings] = typeof(SetRisk),
        [CommandKind.MultiTrigger] = typeof(SetMultiTrigger),
        [CommandKind.Reentry] = typeof(Reenter),
        [CommandKind.Purge] = typeof(PurgeOwn),
        [CommandKind.MassCancel] = typeof(MassCancel),
        [CommandKind.UnderlyingOpen] = typeof(OpenUnderlying),
        [CommandKind.IndexValue] = typeof(ReportIndexValue),
        [CommandKind.UnderlyingPrint] = typeof(ReportPrint),
        [CommandKind.PrintsNullified] = typeof(NullifyPrints),
        [CommandKind.LimitState] = typeof(SetLimitState),
        [CommandKind.SelfHelp] = typeof(DeclareSelfHelp),
        [CommandKind.Halt] = typeof(HaltTrading),
        [CommandKind.Resume] = typeof(ResumeTrading),
        [CommandKind.RouteFill] = typeof(FillRoute),
        [CommandKind.RouteReturn] = typeof(ReturnRoute),
        [CommandKind.SpecialClosure] = typeof(CloseDay),
        [CommandKind.TradeCorrection] = typeof(CorrectTrade),
        [CommandKind.KillSwitch] = typeof(KillSwitch),
        [CommandKind.CloseClass] = typeof(CloseClass),
        [CommandKind.Trigger] = typeof(CountTrigger),
        [CommandKind.StateLimit] = typeof(SetStateLimit),
    }.ToFrozenDictionary();

    private static FrozenDictionary<Type, CommandKind> Kinds { get; } =
        Types.ToFrozenDictionary(pair => pair.Value, pair => pair.Key);

    internal static CommandKind KindOf(Instruction instruction) => Kinds[instruction.GetType()];
}

internal interface IParticipantInstruction
{
    string Participant { get; }
}

/// <summary>An away exchange's answer to a route request.</summary>
internal interface IRouteAnswer
{
    string RouteId { get; }

    /// <summary>If given, it must be the exchange that the order went to.</summary>
    string? Exchange { get; }
}

/// <summary>Creates a class or changes its settings. A null leaves that setting as it is.</summary>
public sealed record SetClass(string Underlying) : Instruction
{
    public Allocation? Allocation { get; init; }

    public Increment? Increment { get; init; }

    public PriceTable? ValidWidth { get; init; }

    public PriceTable? DefinedRange { get; init; }

    public PriceTable? AtrAmount { get; init; }

    public int? AtrPostingMs { get; init; }

    public int? AtrIterations { get; init; }

    public Price? MaxMarketSpread { get; init; }

    public int? OpenAfterAwayQuotes { get; init; }

    public int? OpenAfterSeconds { get; init; }

    public int? CancelTimerSeconds { get; init; }

    public TimeOnly? ImbalanceStart { get; init; }

    public int? ImbalanceIntervalMs { get; init; }

    public bool? ImbalanceNewsOnly { get; init; }

    public int? DefaultPeriodMs { get; init; }

    public int? DefaultVolume { get; init; }

    public bool? LateClose { get; init; }

    public bool? Index { get; init; }

    public bool? PurgeQuotesAtHalt { get; init; }
}

/// <summary>Lists a series, or changes its listing.</summary>
/// <param name="Underlying">Null if it is the series' root.</param>
public sealed record ListSeries(
    OptionSeries Series,
    Price? PreviousClose = null,
    int Multiplier = 100,
    string? Underlying = null,
    bool SinglyListed = false) : Instruction;

/// <summary>Registers a participant, or replaces its registration whole.</summary>
public sealed record RegisterParticipant(string Participant) : Instruction, IParticipantInstruction
{
    public bool MarketMaker { get; init; }

    public string? Firm { get; init; }

    public string? Account { get; init; }

    public SelfTradeLevel SelfTradeLevel { get; init; }

    /// <summary>The firm's election under §8(c).</summary>
    public bool ReturnUnopenedOrders { get; init; }

    public string? ClearingFirm { get; init; }

    /// <summary>The clearing firm asked for notice of Multi-Trigger purges and re-entry, §18(c)(2)(F).</summary>
    public bool NotifyClearingFirm { get; init; }
}

/// <summary>A Market Maker's Percentage-Based and Volume-Based Thresholds in one class, §18(c)(2).</summary>
public sealed record SetRisk(string Participant, string Underlying, int? PeriodMs, int? Percentage, int? Volume)
    : Instruction, IParticipantInstruction;

/// <summary>With neither a period nor a count, it takes the threshold away.</summary>
public sealed record SetMultiTrigger(IReadOnlyList<string> Participants, int? PeriodMs, int? Triggers) : Instruction;

/// <summary>A Market Maker was purged on another of the exchange's engines, which counts here too.</summary>
/// <param name="From">When it was purged.</param>
/// <param name="Reached">The purge was by the Multi-Trigger Threshold itself, and so is made here as well.</param>
public sealed record CountTrigger(string Participant, DateTimeOffset From, bool Reached = false) : Instruction;

/// <summary>A re-entry indicator, §18(c)(2)(F). A null underlying means all of them.</summary>
public sealed record Reenter(string Participant, string? Underlying, bool ByStaff = false)
    : Instruction, IParticipantInstruction;

/// <summary>A Market Maker's own request to remove its quotes and orders in an underlying, §18(c)(2)(E).</summary>
public sealed record PurgeOwn(string Participant, string Underlying) : Instruction, IParticipantInstruction;

/// <summary>
/// Cancels all of a participant's orders and quotes, and refuses new ones until staff allow re-entry.
/// </summary>
public sealed record KillSwitch(string Participant) : Instruction, IParticipantInstruction;

/// <summary>Cancels a participant's orders. Each filter that is given narrows it. Quotes count as SQF.</summary>
public sealed record MassCancel(string Participant) : Instruction, IParticipantInstruction
{
    public string? RequestId { get; init; }

    public string? Underlying { get; init; }

    public OptionSeries? Series { get; init; }

    public Side? Side { get; init; }

    public Protocol? Protocol { get; init; }

    /// <summary>The account label that the orders were sent with. A quote has none.</summary>
    public string? Account { get; init; }

    /// <summary>The FIX port that the orders came by. Empty means those that came by none.</summary>
    [JsonPropertyName("fixPort")]
    public string? Port { get; init; }

    /// <summary>Leaves GTC orders, as a cancel on disconnect may want to.</summary>
    public bool KeepGtc { get; init; }
}

/// <summary>The Market for the Underlying Security has opened, §8(b).</summary>
public sealed record OpenUnderlying(string Underlying) : Instruction;

/// <summary>An index's value. The first in market hours opens its class.</summary>
public sealed record ReportIndexValue(string Underlying, Price Value) : Instruction;

/// <summary>An execution in the underlying, for the quote tape.</summary>
public sealed record ReportPrint(string Underlying, string Market, Price Price, int Quantity) : Instruction;

/// <summary>A market has nullified its executions in the underlying over a period, §6(g).</summary>
/// <param name="NotifiedAt">Null if the market's notice arrives now.</param>
public sealed record NullifyPrints(
    string Underlying, string Market, DateTimeOffset From, DateTimeOffset To, DateTimeOffset? NotifiedAt = null)
    : Instruction;

/// <summary>The underlying has entered or left a Limit or Straddle State.</summary>
public sealed record SetLimitState(string Underlying, LimitState State) : Instruction;

/// <summary>Takes an away exchange's quotes out of the ABBO, or puts them back.</summary>
public sealed record DeclareSelfHelp(string Exchange, bool Declared = true) : Instruction;

/// <summary>
/// What a halt or a resumption covers: one series, an underlying, a component of an index, or the market.
/// </summary>
public abstract record HaltScope : Instruction
{
    public string? Underlying { get; init; }

    public OptionSeries? Series { get; init; }

    public string? Component { get; init; }

    public bool All { get; init; }

    /// <summary>Null means an option halt when halting, and any kind when resuming.</summary>
    public HaltKind? Kind { get; init; }

    /// <summary>When the halt ended, if the news comes late.</summary>
    public DateTimeOffset? Until { get; init; }
}

/// <summary>News of a halt, which may be late or correct earlier news.</summary>
public sealed record HaltTrading : HaltScope
{
    /// <summary>When the halt began, if the news comes late.</summary>
    public DateTimeOffset? From { get; init; }

    public decimal? WeightPercent { get; init; }
}

/// <summary>Ends halts, or corrects the end of one.</summary>
public sealed record ResumeTrading : HaltScope
{
    /// <summary>Names one halt by its start. Null means those in force, or with none the last to end.</summary>
    public DateTimeOffset? From { get; init; }
}

/// <summary>An away exchange has executed some of a routed order.</summary>
public sealed record FillRoute(string RouteId, Price Price, int Quantity, string AwayTradeId, string? Exchange = null)
    : Instruction, IRouteAnswer;

/// <summary>The away exchange gives back what it did not fill.</summary>
public sealed record ReturnRoute(string RouteId, string? Exchange = null) : Instruction, IRouteAnswer;

/// <summary>Closes the exchange for a day that the calendar cannot know of.</summary>
public sealed record CloseDay(DateOnly Date) : Instruction;

/// <summary>Closes one class for the rest of the day, and cancels all its orders and quotes.</summary>
public sealed record CloseClass(string Underlying) : Instruction;

/// <summary>Sets how large the engine's state may grow. A null leaves that number as it is.</summary>
/// <param name="GatewayMegabytes">What the host holds outside the engine, which counts towards the limit.</param>
public sealed record SetStateLimit(int? Megabytes, int? GatewayMegabytes = null) : Instruction;

/// <summary>Puts a ruling in the journal, from where it reaches the gateways. It changes no book.</summary>
public sealed record CorrectTrade(TradeCorrection Correction) : Instruction;

/// <summary>The underlying's state under the Limit Up-Limit Down plan.</summary>
public enum LimitState : byte
{
    Normal,
    Limit,
    Straddle,
}

/// <summary>What two orders must share to be one Market Maker's, §18(c)(1).</summary>
public enum SelfTradeLevel : byte
{
    Participant,
    Account,
    Firm,
}
