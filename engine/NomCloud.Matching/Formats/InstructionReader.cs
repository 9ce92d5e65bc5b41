namespace NomCloud.Matching;

/// <summary>The JSON fields of each kind of <see cref="Instruction"/>.</summary>
internal static class InstructionReader
{
    public static Instruction Read(CommandKind kind, in CommandFields f, string? sender) => kind switch
    {
        CommandKind.Class => Class(f),
        CommandKind.Series => new ListSeries(
            f.Series() ?? throw f.Missing(Field.Series),
            f.Price(Field.PreviousClose),
            f.Whole(Field.Multiplier) ?? 100,
            f.Underlying(),
            f.Flag(Field.SinglyListed) ?? false),
        CommandKind.Participant => Registration(f),
        CommandKind.RiskSettings => new SetRisk(
            Participant(f, sender), Underlying(f), f.Whole(Field.PeriodMs), Percentage(f), f.Whole(Field.Volume)),
        CommandKind.MultiTrigger => new SetMultiTrigger(
            f.NameList(Field.Participants)
                ?? [f.Name(Field.Participant) ?? sender ?? throw f.Missing(Field.Participants)],
            f.Whole(Field.PeriodMs),
            f.Whole(Field.Triggers)),
        CommandKind.Trigger =>
            new CountTrigger(Name(f, Field.Participant), Time(f, Field.From), f.Flag(Field.Reached) ?? false),
        CommandKind.CloseClass => new CloseClass(Underlying(f)),
        CommandKind.StateLimit => new SetStateLimit(f.Whole(Field.Megabytes), f.Whole(Field.GatewayMegabytes)),
        CommandKind.Reentry => new Reenter(Participant(f, sender), f.Underlying(), f.Flag(Field.ByStaff) ?? false),
        CommandKind.Purge => new PurgeOwn(Participant(f, sender), Underlying(f)),
        CommandKind.KillSwitch => new KillSwitch(Participant(f, sender)),
        CommandKind.MassCancel => MassCancel(f, sender),
        CommandKind.UnderlyingOpen => new OpenUnderlying(Underlying(f)),
        CommandKind.IndexValue => new ReportIndexValue(Underlying(f), Price(f, Field.Value)),
        CommandKind.UnderlyingPrint => new ReportPrint(
            Underlying(f), Name(f, Field.Market), Price(f, Field.Price), Quantity(f)),
        CommandKind.PrintsNullified => new NullifyPrints(
            Underlying(f), Name(f, Field.Market), Time(f, Field.From), Time(f, Field.To), f.Time(Field.NotifiedAt)),
        CommandKind.LimitState =>
            new SetLimitState(Underlying(f), f.Choice<LimitState>(Field.State) ?? throw f.Missing(Field.State)),
        CommandKind.SelfHelp => new DeclareSelfHelp(Name(f, Field.Exchange), f.Flag(Field.Declared) ?? true),
        CommandKind.Halt => Scope(
            f, new HaltTrading { From = f.Time(Field.From), WeightPercent = f.Number(Field.WeightPercent) }),
        CommandKind.Resume => Scope(f, new ResumeTrading { From = f.Time(Field.From) }),
        CommandKind.RouteFill => new FillRoute(
            Id(f, Field.RouteId),
            Price(f, Field.Price),
            Quantity(f),
            Id(f, Field.AwayTradeId),
            f.Name(Field.Exchange) ?? sender),
        CommandKind.RouteReturn => new ReturnRoute(Id(f, Field.RouteId), f.Name(Field.Exchange) ?? sender),
        CommandKind.SpecialClosure => new CloseDay(f.Date(Field.Date) ?? throw f.Missing(Field.Date)),
        _ => new CorrectTrade(f.Nested<TradeCorrection>(Field.Correction) ?? throw f.Missing(Field.Correction)),
    };

    private static SetClass Class(in CommandFields f) => new(Underlying(f))
    {
        Allocation = f.Choice<Allocation>(Field.Allocation),
        Increment = f.Choice<Increment>(Field.Increment),
        ValidWidth = f.Table(Field.ValidWidth),
        DefinedRange = f.Table(Field.DefinedRange),
        AtrAmount = f.Table(Field.AtrAmount),
        AtrPostingMs = f.Whole(Field.AtrPostingMs),
        AtrIterations = f.Whole(Field.AtrIterations),
        MaxMarketSpread = f.Price(Field.MaxMarketSpread),
        OpenAfterAwayQuotes = f.Whole(Field.OpenAfterAwayQuotes),
        OpenAfterSeconds = f.Whole(Field.OpenAfterSeconds),
        CancelTimerSeconds = f.Whole(Field.CancelTimerSeconds),
        ImbalanceStart = f.TimeOfDay(Field.ImbalanceStart),
        ImbalanceIntervalMs = f.Whole(Field.ImbalanceIntervalMs),
        DefaultPeriodMs = f.Whole(Field.DefaultPeriodMs),
        DefaultVolume = f.Whole(Field.DefaultVolume),
        ImbalanceNewsOnly = f.Flag(Field.ImbalanceNewsOnly),
        LateClose = f.Flag(Field.LateClose),
        Index = f.Flag(Field.Index),
        PurgeQuotesAtHalt = f.Flag(Field.PurgeQuotesAtHalt),
    };

    private static RegisterParticipant Registration(in CommandFields f) => new(Name(f, Field.Participant))
    {
        MarketMaker = f.Flag(Field.MarketMaker) ?? false,
        Firm = f.Name(Field.Firm),
        Account = f.Name(Field.Account),
        SelfTradeLevel = f.Choice<SelfTradeLevel>(Field.SelfTradeLevel) ?? SelfTradeLevel.Participant,
        ReturnUnopenedOrders = f.Flag(Field.ReturnUnopenedOrders) ?? false,
        ClearingFirm = f.Name(Field.ClearingFirm),
        NotifyClearingFirm = f.Flag(Field.NotifyClearingFirm) ?? false,
    };

    private static MassCancel MassCancel(in CommandFields f, string? sender) => new(Participant(f, sender))
    {
        RequestId = f.Id(Field.RequestId),
        Underlying = f.Underlying(),
        Series = f.Series(),
        Side = f.Choice<Side>(Field.Side),
        Protocol = f.Choice<Protocol>(Field.Protocol),
        Account = f.Name(Field.Account),
        Port = f.Has(Field.FixPort) && f.Written(f.TokenOf(Field.FixPort)).Length == 0 ? "" : f.Name(Field.FixPort),
        KeepGtc = f.Flag(Field.KeepGtc) ?? false,
    };

    private static HaltScope Scope(in CommandFields f, HaltScope scope) => scope with
    {
        Underlying = f.Underlying(),
        Series = f.Series(),
        Component = f.Name(Field.Component),
        All = f.Flag(Field.All) ?? false,
        Kind = f.Choice<HaltKind>(Field.Kind),
        Until = f.Time(Field.Until),
    };

    /// <summary>The Issue Percentage is whole, so a fraction is reached at the next whole number.</summary>
    private static int? Percentage(in CommandFields f) => f.Number(Field.Percentage) is { } percentage
        ? int.CreateSaturating(percentage < 1 ? 0 : Math.Ceiling(percentage))
        : null;

    private static string Participant(in CommandFields f, string? sender) =>
        f.Name(Field.Participant) ?? sender ?? throw f.Missing(Field.Participant);

    private static string Underlying(in CommandFields f) => f.Underlying() ?? throw f.Missing(Field.Underlying);

    private static string Name(in CommandFields f, Field field) => f.Name(field) ?? throw f.Missing(field);

    private static string Id(in CommandFields f, Field field) => f.Id(field) ?? throw f.Missing(field);

    private static Price Price(in CommandFields f, Field field) => f.Price(field) ?? throw f.Missing(field);

    private static DateTimeOffset Time(in CommandFields f, Field field) => f.Time(field) ?? throw f.Missing(field);

    private static int Quantity(in CommandFields f) => f.Whole(Field.Quantity) ?? throw f.Missing(Field.Quantity);
}
