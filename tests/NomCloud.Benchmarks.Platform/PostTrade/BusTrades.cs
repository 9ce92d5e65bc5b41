using System.Text.Json;
using Azure.Messaging.ServiceBus;
using NomCloud.Contracts;
using NomCloud.Testing;

namespace NomCloud.Benchmarks.Platform.PostTrade;

/// <summary>Trades among ten firms, as an engine would publish them.</summary>
internal static class BusTrades
{
    public const string Engine = "bench";

    private const int Firms = 10;

    public static ServiceBusMessage OnTheBus(TradeExecuted message) =>
        new(JsonSerializer.Serialize<MarketMessage>(message, WireJson.Options))
        {
            SessionId = message.Underlying,
            MessageId = message.MessageId,
        };

    public static TradeExecuted Executed(string underlying, int number, int index)
    {
        var at = TestExchange.DefaultStart.AddMilliseconds(index);
        Party Party(int firm) => new()
        {
            Participant = $"FIRM{firm % Firms}",
            Capacity = Capacity.BrokerDealer,
            OrderId = $"{index}",
            Limit = Price.FromCents(250),
            Received = new(at, index),
        };
        var trade = new Trade
        {
            TradeId = new(underlying, EasternTime.DateOf(at), number),
            Engine = Engine,
            At = at,
            TapeSequence = index,
            Series = OptionSeries.Parse($"{underlying}270115C00050000"),
            Price = Price.FromCents(250),
            Quantity = 10,
            Buyer = Party(number),
            Seller = Party(number + 3),
        };
        return new TradeExecuted
        {
            Engine = trade.Engine,
            Underlying = underlying,
            Sequence = number,
            At = at,
            Trade = trade,
        };
    }
}
