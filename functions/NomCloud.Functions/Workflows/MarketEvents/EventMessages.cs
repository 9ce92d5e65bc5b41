using Microsoft.DurableTask.Client;
using NomCloud.Functions.Orchestration;
using NomCloud.Functions.Partners;
using NomCloud.Functions.Records.MarketEvents;
using NomCloud.Functions.Settings;

namespace NomCloud.Functions.Workflows.MarketEvents;

/// <summary>Takes in what partners say about market events.</summary>
internal sealed class EventMessages(
    EventStore events,
    EventRecorder recorder,
    Consultation consultation,
    EventNotices notices,
    PostTradeSettings settings,
    TimeProvider clock)
    : IPartnerListener
{
    public Task ReceiveAsync(
        PartnerMessage message, DateTimeOffset receivedAt, DurableTaskClient durable, CancellationToken ct)
    {
        var now = clock.GetUtcNow();
        return message switch
        {
            EventMessage { EventId: var id } when id.Day > EasternTime.DateOf(now) =>
                throw new InvalidDataException($"The day of {id} has not come yet."),
            EventPosition position => RecordAsync(position, position.Suspected, market => market.With(position, now)),
            EventProposal proposal =>
                RecordAsync(proposal, proposal.Terms, market => market.With(proposal, proposal.From, now)),
            EventReminder reminder => AnswerAsync(reminder, ct),
            _ => Task.CompletedTask,
        };

        async Task RecordAsync(EventMessage heard, EventScope scope, Func<MarketEvent, MarketEvent> change)
        {
            var (id, from) = (heard.EventId, heard.From);
            var opening = MarketEvent.Open(id, settings.Exchange, scope, from, now)
                .Noted(now, from, "Opened the event.");
            var market = await recorder.RecordAsync(
                id, known => change(known ?? opening), CaseEvent.PartnerAnswered, durable, ct);
            if (market.OpenedBy == from && market.Sent.Revision == 0)
            {
                await notices.TellAsync(id, "opened", $"{from} suspects a Significant Market Event.", ct);
            }
        }
    }

    // The sender's position comes with its reminder, and opens the event if it is unknown here.
    private async Task AnswerAsync(EventReminder reminder, CancellationToken ct)
    {
        if (await events.FindAsync(reminder.EventId, ct) is { } market)
        {
            await consultation.RepeatAsync(market, reminder.From, ct);
            var name = $"reminder-{reminder.From}-{reminder.Number}";
            await notices.TellAsync(market.Id, name, $"{reminder.From} is waiting for our answer.", ct);
        }
    }
}
