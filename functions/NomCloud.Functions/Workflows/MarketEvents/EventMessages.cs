using Microsoft.DurableTask.Client;
using NomCloud.Functions.Orchestration;
using NomCloud.Functions.Partners;
using NomCloud.Functions.Records.MarketEvents;

namespace NomCloud.Functions.Workflows.MarketEvents;

/// <summary>Takes in what partners say about market events.</summary>
internal sealed class EventMessages(
    EventStore events, EventRecorder recorder, Consultation consultation, EventNotices notices, TimeProvider clock)
    : IPartnerListener
{
    public Task ReceiveAsync(
        PartnerMessage message, DateTimeOffset receivedAt, DurableTaskClient durable, CancellationToken ct) =>
        message switch
        {
            EventMessage { EventId: var id } when id.Day > EasternTime.DateOf(clock.GetUtcNow()) =>
                throw new InvalidDataException($"The day of {id} has not come yet."),
            EventReminder reminder => AnswerAsync(reminder, ct),
            EventMessage heard => RecordAsync(heard, durable, ct),
            _ => Task.CompletedTask,
        };

    private async Task RecordAsync(EventMessage heard, DurableTaskClient durable, CancellationToken ct)
    {
        var (from, now) = (heard.From, clock.GetUtcNow());
        var before = await events.DayAsync(heard.EventId.Day, ct);
        if (before.AddedToEnded(heard) is { } more)
        {
            await RaiseAsync(before.About(heard)!, more, from, durable, ct);
        }
        else if (before.About(heard) is { Determination: null } known
            && heard is EventPosition { Suspected: var added } && !known.Own.Suspected.Overlaps(added))
        {
            await notices.TellAsync(
                known.Id, added, $"{from} adds another suspicion to it: {added.InWords()}. Terms settle both.", ct);
        }

        var day = await recorder.RecordAsync(
            heard.EventId.Day, day => day.Hearing(heard, now), CaseEvent.PartnerAnswered, durable, ct);
        var market = day.About(heard)!;
        if (market is { IsOpen: true, Sent.Revision: 0 } && market.OpenedBy == from)
        {
            await notices.TellAsync(market.Id, "opened", $"{from} suspects a Significant Market Event.", ct);
        }

        if (day.Unsettled(heard) is { } scope)
        {
            await RaiseAsync(market, scope, from, durable, ct);
        }
        else if (day.DeterminedWithoutSender(heard) is { } determined)
        {
            await notices.TellOfLeftOutAsync(determined, from, (heard as EventPosition)?.Statistics, ct);
        }

        await notices.TellOfDifferencesAsync(day, ct);
    }

    // A partner that was cut off may use the id of an event that has been determined without it.
    private async Task RaiseAsync(
        MarketEvent determined, EventScope scope, string from, DurableTaskClient durable, CancellationToken ct)
    {
        var text = $"{from} suspects {scope.InWords()}";
        if (determined.Own.Suspected.Overlaps(scope))
        {
            await notices.TellAsync(
                determined.Id, scope, $"{text}, which is more than was considered. Open an event if it needs one.", ct);
            return;
        }

        var note = $"It came under the id of {determined.Id}, which is determined.";
        var opened = await recorder.SuspectAsync(scope, from, note, durable, ct);
        await notices.TellAsync(opened.Id, scope, $"{text}. {note}", ct);
    }

    // The sender's position comes with its reminder, and opens the event if it is unknown here.
    private async Task AnswerAsync(EventReminder reminder, CancellationToken ct)
    {
        var day = await events.DayAsync(reminder.EventId.Day, ct);
        if (day.About(reminder) is not { } market)
        {
            return;
        }

        await consultation.RepeatAsync(day.AnswerTo(market), reminder.From, ct);
        if (market.IsOpen || (market.Determination is null && market.PositionOf(reminder.From)?.Determined is null))
        {
            var name = $"reminder-{reminder.From}-{reminder.Number}";
            await notices.TellAsync(market.Id, name, $"{reminder.From} is waiting for our answer.", ct);
        }
    }
}
