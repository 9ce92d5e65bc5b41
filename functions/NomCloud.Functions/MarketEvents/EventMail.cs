using Microsoft.DurableTask.Client;
using NomCloud.Functions.Notices;
using NomCloud.Functions.Partners;

namespace NomCloud.Functions.MarketEvents;

/// <summary>Takes in what partners say about market events.</summary>
internal sealed class EventMail(EventStore events, Consultation consultation, Inbox inbox, PostTradeSettings settings, TimeProvider clock)
    : IPartnerListener
{
    public Task HearAsync(PartnerMessage message, DateTimeOffset receivedAt, DurableTaskClient durable, CancellationToken ct)
    {
        var now = clock.GetUtcNow();
        return message switch
        {
            EventMessage { EventId: var id } when id.Day > EasternTime.DateOf(now) =>
                throw new InvalidDataException($"The day of {id} has not come yet."),
            EventPosition position => RecordAsync(position, position.Suspected, market => market.With(position, now)),
            EventProposal proposal => RecordAsync(proposal, proposal.Terms, market => market.With(proposal, proposal.From, now)),
            EventReminder reminder => AnswerAsync(reminder, now, ct),
            _ => Task.CompletedTask,
        };

        async Task RecordAsync(EventMessage heard, EventScope scope, Func<MarketEvent, MarketEvent> change)
        {
            var (id, from) = (heard.EventId, heard.From);
            var market = await events.RecordAsync(
                id, known => change(known ?? MarketEvent.Open(id, settings.Exchange, scope, from, now).Noted(now, from, "Opened the event.")), durable, ct);
            if (market.OpenedBy == from && market.Sent.Revision == 0)
            {
                await NotifyAsync(id, "opened", $"{from} suspects a Significant Market Event.", now, ct);
            }
        }
    }

    // The sender's position comes with its reminder, and opens the event if it is unknown here.
    private async Task AnswerAsync(EventReminder reminder, DateTimeOffset now, CancellationToken ct)
    {
        if (await events.FindAsync(reminder.EventId, ct) is { } market)
        {
            await consultation.RepeatAsync(market, reminder.From, ct);
            await NotifyAsync(market.Id, $"reminder-{reminder.From}-{reminder.Number}", $"{reminder.From} is waiting for our answer.", now, ct);
        }
    }

    private Task NotifyAsync(MarketEventId id, string name, string text, DateTimeOffset now, CancellationToken ct) =>
        inbox.NotifyOfficialsAsync(new Notice($"{id}-{name}", NoticeKind.MarketEvent, now, id.ToString(), $"Market event {id}: {text}"), ct);
}
