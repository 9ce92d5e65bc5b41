using System.Collections.Concurrent;
using System.CommandLine;
using System.Diagnostics;
using Azure.Messaging.ServiceBus;
using Microsoft.DurableTask.Client;
using Microsoft.Extensions.DependencyInjection;
using NomCloud.Contracts;
using NomCloud.Functions.Records.Trades;
using NomCloud.Testing;

namespace NomCloud.Benchmarks.Platform.PostTrade;

internal sealed class IntakeDelayCommand : Command
{
    private const int Underlyings = 200;
    private const string Busy = "BUSY";

    private static readonly TimeSpan WarmUp = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan Measured = TimeSpan.FromSeconds(20);

    public IntakeDelayCommand()
        : base("intake-delay", "From the bus into Tables on one instance, with 200 underlyings and one very busy one.")
    {
        var busy = new Option<int>("--busy") { Description = "Its trades a second", DefaultValueFactory = _ => 500 };
        var others = new Option<int>("--others")
        {
            Description = "Trades a second in the 200, which take turns",
            DefaultValueFactory = _ => 40,
        };
        Options.Add(busy);
        Options.Add(others);
        SetAction((parsed, _) => RunAsync(parsed.GetValue(busy), parsed.GetValue(others)));
    }

    private static async Task RunAsync(int busy, int others)
    {
        var arrivals = new Arrivals();
        await using var exchange = await TestExchange.StartAsync(options => options with
        {
            Storage = null,
            Services = services => services.AddSingleton<IMarketListener>(arrivals),
        });
        var seconds = (int)(WarmUp + Measured).TotalSeconds;
        var schedule = Enumerable.Range(0, busy * seconds).Select(n => (Due: (double)n / busy, Class: Busy, Before: n))
            .Concat(Enumerable.Range(0, others * seconds)
                .Select(n => (Due: (double)n / others, Class: $"U{n % Underlyings}", Before: n / Underlyings)))
            .OrderBy(each => each.Due)
            .Select((each, index) => (
                Due: TimeSpan.FromSeconds(each.Due), Trade: BusTrades.Executed(each.Class, each.Before + 1, index)))
            .ToList();

        await using var bus = new ServiceBusClient(exchange.Platform.Connection.ServiceBus);
        var sender = bus.CreateSender(AzureNames.TradesTopic);
        arrivals.Clock.Start();
        for (var sent = 0; sent < schedule.Count; await Task.Delay(5))
        {
            var due = schedule.Skip(sent).TakeWhile(each => each.Due <= arrivals.Clock.Elapsed).Take(200).ToList();
            await sender.SendMessagesAsync(due.Select(each => BusTrades.OnTheBus(each.Trade)));
            sent += due.Count;
        }

        await Eventually.TrueAsync(() => arrivals.At.Count == schedule.Count);
        var (inBusy, inOthers) = (Figures.NewLatencies(), Figures.NewLatencies());
        foreach (var (due, trade) in schedule.Where(each => each.Due >= WarmUp))
        {
            // From when it was due to be sent, so that a sender that falls behind hides nothing.
            (trade.Underlying == Busy ? inBusy : inOthers).Record(arrivals.At[trade.MessageId] - due);
        }

        Figures.Print(new { BusyMs = inBusy.InMilliseconds(), OthersMs = inOthers.InMilliseconds() });
    }

    /// <summary>A listener hears of a trade once it is stored with its indexes.</summary>
    private sealed class Arrivals : IMarketListener
    {
        public Stopwatch Clock { get; } = new();

        public ConcurrentDictionary<string, TimeSpan> At { get; } = [];

        public Task ReceiveAsync(
            string underlying, IReadOnlyList<MarketMessage> messages, DurableTaskClient durable, CancellationToken ct)
        {
            foreach (var message in messages)
            {
                At.TryAdd(message.MessageId, Clock.Elapsed);
            }

            return Task.CompletedTask;
        }
    }
}
