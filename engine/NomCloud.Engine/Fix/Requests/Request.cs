using System.Globalization;
using NomCloud.Engine.Fix.Messages;
using NomCloud.Engine.Fix.Ports;
using NomCloud.Engine.Fix.Reports;
using NomCloud.Matching;

namespace NomCloud.Engine.Fix.Requests;

/// <summary>A new order, cancel, replace or mass cancel, as a client sent it.</summary>
/// <param name="message">It has passed the session's checks, so it has an id and no empty field.</param>
internal sealed class Request(FixMessage message, FixPort port)
{
    private const string UndisclosedSide = "7";

    private readonly Fields fields = new(message);

    public string Id => message[Tag.ClOrdID]!;

    public bool IsNewOrder => message.Type == MessageType.NewOrderSingle;

    public string? OriginalId => IsNewOrder ? null : message[Tag.OrigClOrdID];

    /// <summary>The exchange's own id for the order that a cancel or replace names, if the client gives it.</summary>
    public long? OrderNumber => message.Number(Tag.OrderID);

    public bool IsResend => message.IsYes(Tag.PossDupFlag) || message.IsYes(Tag.PossResend);

    /// <summary>When a resent message was first sent, by its sender's clock.</summary>
    public DateTimeOffset? FirstSent => message.Time(Tag.OrigSendingTime);

    /// <exception cref="FieldException">A field is missing or wrong.</exception>
    public EngineCommand ToCommand()
    {
        var id = fields.Name(Tag.ClOrdID, Dialect.LongestId)!;
        if (fields[Tag.ClientID] is { } firm && firm != port.Participant)
        {
            throw Fields.Bad(Tag.ClientID, $"{port.Participant}, the firm that this port acts for");
        }

        var orders = new OrderRequests(fields, port);
        return message.Type switch
        {
            MessageType.NewOrderSingle => orders.NewOrder(id),
            MessageType.OrderCancelRequest => orders.Cancel(id),
            MessageType.OrderCancelReplaceRequest => orders.Replace(id),
            _ => EngineCommand.Of(MassCancelRequests.Read(fields, port, id)),
        };
    }

    /// <summary>The gateway's own refusal. It repeats what it can of a request that may make no sense.</summary>
    public MessageBody Refusal(Rejection rejection, RecentOrder? original) => message.Type switch
    {
        MessageType.NewOrderSingle => Refusals.Order(port, Id, rejection, Echo),
        MessageType.OrderMassCancelRequest => MassCancelReports.Refused(
            port,
            Id,
            Dialect.MassCancelTypes.ValueOf(message[Tag.MassCancelRequestType]),
            message[Tag.UnderlyingSymbol],
            rejection),
        _ => Refusals.Change(
            port, message.Type == MessageType.OrderCancelRequest, Id, OriginalId, rejection, original),
    };

    private void Echo(MessageBody report)
    {
        report.Add(Tag.ExecID, $"G{Guid.NewGuid():N}")
            .Add(Tag.Symbol, message[Tag.Symbol] ?? Dialect.NoSymbol)
            .Add(Tag.Side, message[Tag.Side] is ("1" or "2") and var side ? side : UndisclosedSide);
        if (port.IsNom)
        {
            report.Add(Tag.OrderQty, NumberOrZero(Tag.OrderQty))
                .Add(Tag.SecurityType, Dialect.Option)
                .Add(Dialect.PositionEffects, Dialect.PositionEffects.ValueOf(message[Tag.PositionEffect]))
                .Add(Dialect.Rights, Dialect.Rights.ValueOf(message[Tag.PutOrCall]))
                .Add(Tag.StrikePrice, NumberOrZero(Tag.StrikePrice));
        }
    }

    private decimal NumberOrZero(Tag tag) =>
        decimal.TryParse(message[tag], NumberStyles.AllowDecimalPoint, null, out var number) ? number : 0;
}
