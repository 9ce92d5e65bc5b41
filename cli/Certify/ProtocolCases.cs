using System.Runtime.CompilerServices;
using System.Text;
using NomCloud.Contracts;

namespace NomCloud.Cli.Certify;

/// <summary>One thing that the protocol asks of an exchange.</summary>
/// <param name="Skip">Says why it cannot be played, or null, when its turn comes.</param>
internal sealed record ProtocolCase(
    string Section, string Name, Func<CancellationToken, Task> Play, Func<string?>? Skip = null)
{
    /// <summary>The optional part of the protocol that it belongs to.</summary>
    public string? Feature { get; init; }
}

/// <summary>Plays every case in turn, as a partner that routes orders and opens events.</summary>
/// <param name="offset">How far that exchange's clock is ahead of ours.</param>
internal sealed class ProtocolCases(
    PartnerLink link, TimeSpan offset, (OptionSeries Series, Price Price)? order, bool withOfficial)
{
    public async IAsyncEnumerable<CaseResult> PlayAsync([EnumeratorCancellation] CancellationToken ct)
    {
        DateTimeOffset Now() => DateTimeOffset.UtcNow + offset;

        // An exchange need not know hello, so its silence is a fault only if it later announces something.
        var greeting = await ResultAsync(new("Features", "A hello is answered", GreetAsync), ct);
        ProtocolCase[] cases =
        [
            new("Failures", "A malformed message is reported", ReportAsync) { Feature = ProtocolFeatures.Unusable },
            .. new EventCases(link, Now(), withOfficial).All,
            .. new LinkageCases(link, Now, order).All,
            new("Messages", "All that it sent was well formed", _ => link.Faults is []
                ? Task.CompletedTask
                : throw new CaseFailedException(string.Join(' ', link.Faults.Distinct().Take(5))),
                () => link.IsSilent ? "It sent nothing." : null),
        ];
        foreach (var each in cases)
        {
            yield return await ResultAsync(each, ct);
        }

        yield return greeting.Verdict == Verdict.Failed && link.Speaks is []
            ? greeting with { Verdict = Verdict.Skipped, Cause = "It announces no feature." }
            : greeting;
    }

    private async Task<CaseResult> ResultAsync(ProtocolCase played, CancellationToken ct)
    {
        var skip = played.Feature is { } feature && !link.Speaks.Contains(feature)
            ? $"It has not announced {feature}."
            : played.Skip?.Invoke();
        try
        {
            await (skip is null ? played.Play(ct) : Task.CompletedTask);
            return new(played.Section, played.Name, skip is null ? Verdict.Passed : Verdict.Skipped, skip);
        }
        catch (CaseFailedException failure)
        {
            return new(played.Section, played.Name, Verdict.Failed, failure.Message);
        }
    }

    private async Task GreetAsync(CancellationToken ct)
    {
        await link.SendAsync(new Hello(), ct);
        await link.HearsAsync<Hello>("hello with answer true", hello => hello.Answer, ct);
    }

    private async Task ReportAsync(CancellationToken ct)
    {
        var text = $"{{ not JSON {Guid.NewGuid()}";
        var digest = PartnerJson.DigestOf(Encoding.UTF8.GetBytes(text));
        await link.SendAsync([text], ct);
        await link.HearsAsync<Unusable>("unusable with its digest", report => report.Digest == digest, ct);
    }
}
