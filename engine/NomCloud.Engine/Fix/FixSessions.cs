using System.Collections.Concurrent;
using Microsoft.Extensions.Logging;
using NomCloud.Contracts;
using NomCloud.Engine.Commands;
using NomCloud.Engine.Faults;
using NomCloud.Engine.Fix.Messages;
using NomCloud.Engine.Fix.Reports;
using NomCloud.Engine.Fix.Sessions;
using NomCloud.Engine.Sequencing;
using NomCloud.Matching;

namespace NomCloud.Engine.Fix;

/// <summary>
/// Who is logged on: it admits a connection, gives each participant one slot, and journals both ends of a session.
/// </summary>
internal sealed partial class FixSessions(string data, GatewayServices gateway, Reporter reporter, ILogger logger)
{
    /// <summary>A client that reconnects at once may get here before its last session has been cleared away.</summary>
    private static readonly TimeSpan WaitForSlot = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan RetryDelay = TimeSpan.FromMilliseconds(250);

    private readonly ConcurrentDictionary<string, SemaphoreSlim> slots = [];

    /// <summary>A crash ends every session. Call this after recovery, before any gateway lets an order in.</summary>
    public async Task EndLostSessionsAsync()
    {
        foreach (var member in reporter.Members.Values)
        {
            await CancelOnDisconnectAsync(member);
        }
    }

    public async Task ServeAsync(FixTransport transport, Deadlines deadlines)
    {
        Logon? logon = null;
        try
        {
            if (await transport.FirstMessageAsync(deadlines.Logon) is { } first)
            {
                logon = new Logon(first);
                await TakeSlotAsync(await logon.AdmitAsync(gateway.Keys, deadlines.Logon), logon, transport, deadlines);
            }
        }
        catch (Exception refusal) when (refusal is ProtocolException or EngineUnavailableException)
        {
            LogRefused(refusal.Message);
            transport.Discard();
            transport.Send(Logon.Refusal(logon, refusal.Message));
            await transport.FlushAsync(deadlines.Abort);
        }
    }

    private async Task TakeSlotAsync(Caller caller, Logon logon, FixTransport transport, Deadlines deadlines)
    {
        var slot = slots.GetOrAdd(caller.Name, _ => new SemaphoreSlim(1));
        if (!await slot.WaitAsync(WaitForSlot, deadlines.Stopping))
        {
            throw new ProtocolException("This participant is already logged on.");
        }

        try
        {
            await RunSessionAsync(caller, logon, transport, deadlines);
        }
        catch (Exception error) when (error is IOException or InvalidDataException)
        {
            LogBroken(caller.Name, error.Message);
        }
        finally
        {
            await LeaveAsync(caller.Name, deadlines.Stopping);
            slot.Release();
        }
    }

    private async Task RunSessionAsync(Caller caller, Logon logon, FixTransport transport, Deadlines deadlines)
    {
        using var store = OpenStore(logon);
        using var layer = new SessionLayer(logon, store, transport);
        layer.LogOn(logon);
        await JournalAsync(caller.Name, EngineCommand.Tick(default), JournalNotes.Logon(logon.OnDisconnect));
        LogOn(caller.Name, logon.BeginString);
        using var session = new FixSession(
            gateway, caller, logon.Key, reporter.Members[caller.Name], new Link(transport, store, layer),
            deadlines.Abort);
        var why = await session.RunAsync(deadlines.Stopping);
        LogOff(caller.Name, why);
    }

    private SessionStore OpenStore(Logon logon)
    {
        try
        {
            return new SessionStore(Member.FolderOf(data, logon.Participant), logon.BeginString);
        }
        catch (Exception error) when (error is IOException or InvalidDataException)
        {
            LogBroken(logon.Participant, error.Message);
            throw new ProtocolException("The exchange cannot read its record of this session.");
        }
    }

    // The slot is held until the cancel is in the journal, so that it cannot take the next session's orders.
    private async Task LeaveAsync(string participant, CancellationToken stopping)
    {
        while (reporter.Members.GetValueOrDefault(participant) is { OnDisconnect: not OnDisconnect.Keep } member)
        {
            try
            {
                await CancelOnDisconnectAsync(member);
            }
            catch (EngineUnavailableException)
            {
                await Task.Delay(RetryDelay, stopping);
            }
        }
    }

    private Task CancelOnDisconnectAsync(Member member)
    {
        var cancel = new MassCancel(member.Name)
        {
            Protocol = Protocol.Fix,
            KeepGtc = member.OnDisconnect == OnDisconnect.CancelButGtc,
        };
        return member.OnDisconnect == OnDisconnect.Keep
            ? Task.CompletedTask
            : JournalAsync(member.Name, EngineCommand.Of(cancel), JournalNotes.Disconnect);
    }

    private async Task JournalAsync(string participant, EngineCommand command, string note)
    {
        using var done = await gateway.Sequencer.SubmitAsync(Batch.From(participant).Add(command, note));
    }

    [LoggerMessage(LogLevel.Information, "{Participant} logged on over {Version}")]
    private partial void LogOn(string participant, string version);

    [LoggerMessage(LogLevel.Information, "The FIX session of {Participant} ended. {Why}")]
    private partial void LogOff(string participant, string why);

    [LoggerMessage(LogLevel.Warning, "The FIX session of {Participant} broke off: {Cause}")]
    private partial void LogBroken(string participant, string cause);

    [LoggerMessage(LogLevel.Information, "A FIX logon was refused. {Why}")]
    private partial void LogRefused(string why);
}
