using NomCloud.Contracts;

namespace NomCloud.Cli.Certify;

/// <summary>An event in classes that no exchange lists, so that it holds up no filing and rules on no trade.</summary>
internal sealed class EventCases(PartnerLink link, DateTimeOffset now, bool withOfficial)
{
    private const string Section = "Significant Market Events";

    private readonly string tag = $"CERT{Random.Shared.Next(1000):000}";
    private readonly MarketEventId id =
        new(EasternTime.DateOf(now), Random.Shared.Next(50, MarketEventId.MostPerDay + 1));

    // Above that of any earlier run, should the id have been used today.
    private long revision = DateTimeOffset.UtcNow.ToUnixTimeSeconds();
    private EventScope? suspected;

    public ProtocolCase[] All =>
    [
        new(Section, "A position opens the event, and statistics come back", OpenAsync),
        new(Section, "A wider scope is taken in, and an unknown field is ignored", WidenAsync),
        new(Section, "A reminder brings the position again", RemindAsync),
        new("Large messages", "Parts are joined in any order, and a large answer comes in parts", SendPartsAsync),
        new("Separate events", "An unrelated event under the same number stays apart", OpenAnotherAsync)
        {
            Feature = ProtocolFeatures.SeparateEvents,
        },
        new(Section, "Terms that both accept are determined on", DetermineAsync, () => withOfficial
            ? null
            : "It needs --official."),
    ];

    private EventScope Scope(params IEnumerable<string> classes) =>
        new(new[] { now.AddMinutes(-1), EasternTime.At(id.Day, TimeOnly.MinValue) }.Max(), now)
        {
            Underlyings = [.. classes],
        };

    private EventPosition Suspecting(params IEnumerable<string> classes) =>
        new(id, ++revision, suspected = Scope([.. suspected?.Underlyings ?? [], .. classes]))
        {
            Statistics = default(EventStatistics),
        };

    private Task<EventPosition> HearsAsync(string what, Func<EventPosition, bool> wanted, CancellationToken ct) =>
        link.HearsAsync<EventPosition>(
            $"eventPosition {what}", position => position.Name == new EventName(id, null) && wanted(position), ct);

    private Task<EventPosition> HearsWidenedAsync(CancellationToken ct) =>
        HearsAsync("that holds our scope", position => position.Suspected.Holds(suspected!), ct);

    private async Task OpenAsync(CancellationToken ct)
    {
        await link.SendAsync(Suspecting($"{tag}A"), ct);
        await HearsAsync("with statistics", position => position.Statistics is not null, ct);
    }

    private async Task WidenAsync(CancellationToken ct)
    {
        await link.SendAsync(
            link.Written(Suspecting($"{tag}B")).Select(text => $"{text[..^1]},\"addedLater\":[1]}}"), ct);
        await HearsWidenedAsync(ct);
    }

    private async Task RemindAsync(CancellationToken ct)
    {
        await link.SendAsync(new EventReminder(id, 1), ct);
        await HearsAsync("in answer", _ => true, ct);
    }

    private async Task SendPartsAsync(CancellationToken ct)
    {
        var parts = link.Written(Suspecting(Enumerable.Range(0, 4000).Select(number => $"{tag}{number:0000}")))
            .ToList();
        await link.SendAsync([parts[^1], .. Enumerable.Reverse(parts)], ct);
        await HearsWidenedAsync(ct);
    }

    private async Task OpenAnotherAsync(CancellationToken ct)
    {
        var other = new EventPosition(id, ++revision, Scope($"{tag}Z")) { OpenedBy = link.Name };
        await link.SendAsync(other, ct);
        var answer =
            await link.HearsAsync<EventPosition>("eventPosition with openedBy", it => it.Name == other.Name, ct);
        if (answer.Suspected.Overlaps(suspected!))
        {
            throw new CaseFailedException("It joined the scopes of the two events.");
        }
    }

    private async Task DetermineAsync(CancellationToken ct)
    {
        var proposal =
            new EventProposal(id, 1, EventTerms.Of(Scope($"{tag}A")), [link.Name, link.Exchange]) { From = link.Name };
        await link.SendAsync(proposal, ct);
        var accepting =
            await HearsAsync("that accepts", it => it.Accepted.Any(each => each.Proposal == proposal.Id), ct);
        if (accepting.Determined is not null)
        {
            throw new CaseFailedException("It determined before it had our acceptance.");
        }

        await link.SendAsync(
            Suspecting() with { Accepted = [new(proposal.Id, default)], Determined = proposal.Id }, ct);
        await HearsAsync("with determined", position => position.Determined == proposal.Id, ct);
    }
}
