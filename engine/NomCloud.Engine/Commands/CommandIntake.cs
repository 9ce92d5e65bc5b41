using NomCloud.Engine.Access;
using NomCloud.Engine.Faults;
using NomCloud.Engine.Sequencing;
using NomCloud.Matching;

namespace NomCloud.Engine.Commands;

/// <summary>Turns one caller's lines into batches for the sequencer. A bad line is refused alone.</summary>
/// <param name="protocol">That of an order which names none.</param>
internal sealed class CommandIntake(GatewayServices gateway, KeyHolder holder, Protocol protocol)
{
    private const int MostRefusals = 1_000;

    private readonly CommandReader reader = new(holder.Participant, protocol);
    private readonly Sender sender = new(holder.Caller.Name);
    private LineBatch? open;

    // Once it is set, nothing more is sent on: later lines may depend on the one that could not be taken.
    private EngineUnavailableException? unavailable;

    /// <summary>The number of the last line taken.</summary>
    public long Line { get; private set; }

    public bool IsFull => open is not null && (open.Batch.IsFull || open.Refusals.Count >= MostRefusals);

    private LineBatch Open => open ??= new LineBatch(Batch.From(sender), Line);

    /// <summary>Waits only for a line that lists a new underlying on one of several engines.</summary>
    public ValueTask TakeAsync(ReadOnlySpan<byte> line, CancellationToken cancellation)
    {
        Line++;
        if (line.Length > CommandReader.LongestLine)
        {
            Refuse(RefusalReason.Malformed, $"The line is longer than the limit of {CommandReader.LongestLine} bytes.");
        }
        else if (line.ContainsAnyExcept(" \t\r"u8))
        {
            return AdmitAsync(line, cancellation);
        }

        return default;
    }

    /// <summary>Sends on the lines taken so far, if any, without waiting for the disk.</summary>
    public async ValueTask<LineBatch?> SubmitAsync(CancellationToken cancellation)
    {
        (var lineBatch, open) = (open, null);
        if (lineBatch is { Batch.Count: > 0 and var count })
        {
            // Market data comes under an operator's key, and must never be made late.
            if (holder.Participant is not null)
            {
                await gateway.RateLimits.TakeCommandsAsync(holder.Key, count, cancellation);
            }

            lineBatch.Committed = unavailable is not null ? Task.FromException(unavailable)
                : gateway.Keys.StillValid(holder.Key) ? gateway.Sequencer.SubmitAsync(lineBatch.Batch)
                : Task.FromException(new EngineUnavailableException("The key has been revoked."));
        }

        return lineBatch;
    }

    /// <summary>The answer for the lines that the journal refused.</summary>
    public RefusedLine NotTaken(LineBatch lineBatch, EngineUnavailableException cause) => new(
        gateway.Clock.GetUtcNow(), lineBatch.FirstLine, RefusalReason.Unavailable,
        $"{cause.Message} No line from this one on was taken.");

    private ValueTask AdmitAsync(ReadOnlySpan<byte> line, CancellationToken cancellation)
    {
        if (!reader.TryRead(line, out var command, out var fault))
        {
            Refuse(RefusalReason.Malformed, fault.ToString());
        }
        else if (!CommandAccess.TryAdmit(ref command, holder.Caller, out var refusal))
        {
            Refuse(RefusalReason.NotPermitted, refusal, command.Id.Text);
        }
        else if (unavailable is null && gateway.Claims?.NewNameIn(command.Instruction) is { } name)
        {
            return ClaimAsync(name, command, cancellation);
        }
        else
        {
            Add(command);
        }

        return default;
    }

    private async ValueTask ClaimAsync(string name, EngineCommand command, CancellationToken cancellation)
    {
        try
        {
            if (await gateway.Claims!.RefusalAsync(name, cancellation) is { } refusal)
            {
                Refuse(RefusalReason.NotPermitted, refusal);
                return;
            }
        }
        catch (EngineUnavailableException error)
        {
            unavailable = error;
        }

        Add(command);
    }

    private void Add(in EngineCommand command)
    {
        try
        {
            Open.Batch.Add(command);
        }
        catch (InvalidDataException error)
        {
            Refuse(RefusalReason.Malformed, $"The command cannot be journaled. {error.Message}");
        }
    }

    private void Refuse(RefusalReason reason, string message, string? id = null)
    {
        var refused = new RefusedLine(gateway.Clock.GetUtcNow(), Line, reason, message);
        Open.Refusals.Add((Open.Batch.Count, refused with { Id = id, Participant = holder.Participant }));
    }
}
