using NomCloud.Contracts;
using NomCloud.Matching;
using QuickFix;
using QuickFix.Fields;
using Message = QuickFix.Message;
using Price = NomCloud.Contracts.Price;
using TimeInForce = NomCloud.Matching.TimeInForce;
using UnderlyingSymbol = NomCloud.Contracts.UnderlyingSymbol;

namespace NomCloud.Engine.Fix.Messages;

/// <summary>A new order, cancel, replace or mass cancel, as a client sent it.</summary>
internal sealed class Request(Message message)
{
    private const int LongestAccount = 32;

    private static readonly int[] TagsRead =
    [
        Tags.ClOrdID, Tags.OrigClOrdID, Tags.Symbol, Tags.MaturityDate, Tags.MaturityMonthYear, Tags.MaturityDay,
        Tags.PutOrCall, Tags.StrikePrice, Tags.Side, Tags.OrderQty, Tags.OrdType, Tags.Price, Tags.PositionEffect,
        Tags.Account, Tags.ExecInst, Tags.ExecBroker, Tags.TimeInForce, Tags.Rule80A, Tags.MassCancelRequestType,
        Tags.UnderlyingSymbol,
    ];

    public Fields Fields { get; } = new(message);

    public string Id { get; } = message.IsSetField(Tags.ClOrdID)
        ? message.GetString(Tags.ClOrdID)
        : throw new RequiredTagMissing(Tags.ClOrdID);

    public CommandKind Kind { get; } = KindOf(message) ?? throw new UnsupportedMessageType();

    public string? OriginalId => Fields.Text(Tags.OrigClOrdID);

    public bool IsResend => Header.Text(Tags.PossDupFlag) == "Y" || Header.Text(Tags.PossResend) == "Y";

    /// <summary>When a resent message was first sent, by its sender's clock.</summary>
    public DateTime? FirstSent { get; } =
        message.Header.IsSetField(Tags.OrigSendingTime) ? message.Header.GetDateTime(Tags.OrigSendingTime) : null;

    private Fields Header => new(message.Header);

    public static CommandKind? KindOf(Message message) => message.Header.GetString(Tags.MsgType) switch
    {
        MsgType.ORDER_SINGLE => CommandKind.Order,
        MsgType.ORDER_CANCEL_REQUEST => CommandKind.Cancel,
        MsgType.ORDER_CANCEL_REPLACE_REQUEST => CommandKind.Replace,
        MsgType.ORDER_MASS_CANCEL_REQUEST => CommandKind.MassCancel,
        _ => null,
    };

    /// <summary>Other tags are ignored, even those of a repeating group.</summary>
    public static bool Reads(int tag) => TagsRead.Contains(tag);

    /// <exception cref="FormatException">A field is missing or wrong.</exception>
    public EngineCommand ToCommand(string participant)
    {
        var id = Fields.Name(Tags.ClOrdID, Dialect.LongestId)!;
        return Kind switch
        {
            CommandKind.Order => NewOrder(participant, id),
            CommandKind.Cancel => EngineCommand.Cancel(participant, RequiredOriginalId(), id),
            CommandKind.Replace => Replace(participant, id),
            _ => EngineCommand.Of(MassCancel(participant, id)),
        };
    }

    private EngineCommand NewOrder(string participant, string id)
    {
        var terms = new OrderTerms(
            participant, Fields.Optional(Dialect.Capacities) ?? Capacity.Customer, Fields.Required(Dialect.Sides))
        {
            Protocol = Protocol.Fix,
            TimeInForce = Fields.Optional(Dialect.TimesInForce) ?? TimeInForce.Ioc,
            Routing = Fields.Optional(Dialect.Routings) ?? RoutingOption.Dnr,
            Iso = IsIso(),
            Account = Fields.Name(Tags.Account, LongestAccount),
            PositionEffect = Fields.Optional(Dialect.PositionEffects),
        };
        var quantity = Fields.Quantity() ?? throw Fields.Missing(Tags.OrderQty);
        return EngineCommand.Order(id, Fields.Series(), terms, quantity, Limit());
    }

    // An instruction such as all-or-none changes what may trade, so one that we do not know cannot be ignored.
    private bool IsIso() => Fields.Text(Tags.ExecInst) switch
    {
        null => false,
        "f" => true,
        _ => throw Fields.Bad(Tags.ExecInst, "f, for an Intermarket Sweep Order, or absent"),
    };

    private Price? Limit() => (Fields.Required(Dialect.IsLimit), Fields.Dollars(Tags.Price)) switch
    {
        (true, var limit) => limit ?? throw Fields.Missing(Tags.Price),
        (false, null or { TenThousandths: 0 }) => null,
        _ => throw Fields.Bad(Tags.Price, "absent from a market order"),
    };

    private EngineCommand Replace(string participant, string id) => Fields.Optional(Dialect.IsLimit) == false
        ? throw Fields.Bad(Tags.OrdType, "2 in a replace: cancel the order to send a market order")
        : EngineCommand.Replace(
            participant, RequiredOriginalId(), id, Fields.Quantity() ?? 0, Fields.Dollars(Tags.Price));

    private string RequiredOriginalId() =>
        Fields.Name(Tags.OrigClOrdID, OrderId.Longest) ?? throw Fields.Missing(Tags.OrigClOrdID);

    private MassCancel MassCancel(string participant, string id)
    {
        var underlying = Fields.Symbol(Tags.UnderlyingSymbol) ?? Fields.Symbol(Tags.Symbol);
        var scope = Fields.Optional(Dialect.MassCancelScopes)
            ?? (Fields.Text(Tags.StrikePrice) is not null ? MassCancelScope.Series
                : underlying is not null ? MassCancelScope.Underlying
                : MassCancelScope.All);
        if (scope == MassCancelScope.Underlying && !UnderlyingSymbol.IsValid(underlying))
        {
            throw Fields.Bad(Tags.UnderlyingSymbol, $"the underlying, as {UnderlyingSymbol.Form}, unless 55 gives it");
        }

        return new MassCancel(participant)
        {
            RequestId = id,
            Protocol = Protocol.Fix,
            Side = Fields.Optional(Dialect.Sides),
            Series = scope == MassCancelScope.Series ? Fields.Series() : null,
            Underlying = scope == MassCancelScope.Underlying ? underlying : null,
        };
    }
}
