namespace NomCloud.Matching;

/// <summary>A command's <c>type</c>. Journals store these numbers, so new kinds go at the end.</summary>
public enum CommandKind : byte
{
    Tick,
    Order,
    Cancel,
    Replace,
    Quote,
    AwayQuote,
    UnderlyingQuote,

    // From here on, a command's content is an Instruction.
    Class,
    Series,
    Participant,
    RiskSettings,
    MultiTrigger,
    Reentry,
    Purge,
    MassCancel,
    UnderlyingOpen,
    IndexValue,
    UnderlyingPrint,
    PrintsNullified,
    LimitState,
    SelfHelp,
    Halt,
    Resume,
    RouteFill,
    RouteReturn,
    SpecialClosure,
    TradeCorrection,
    KillSwitch,
    CloseClass,
    Trigger,
    StateLimit,
}
