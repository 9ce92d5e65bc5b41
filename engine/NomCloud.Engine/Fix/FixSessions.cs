using System.Collections.Concurrent;
using System.Net;
using System.Security.Authentication;
using Microsoft.Extensions.Logging;
using NomCloud.Contracts;
using NomCloud.Engine.Commands;
using NomCloud.Engine.Faults;
using NomCloud.Engine.Fix.Messages;
using NomCloud.Engine.Fix.Ports;
using NomCloud.Engine.Fix.Reports;
using NomCloud.Engine.Fix.Sessions;
using NomCloud.Engine.Sequencing;
using NomCloud.Matching;

namespace NomCloud.Engine.Fix;

/// <summary>
/// Who is logged on: it admits a connection, lets each port have one session, and journals both ends of a session.
/// </summary>
/// <remarks>
/// A client's engine counts a Logout as the next message that it was owed, whatever its number. So a refused Logon is
/// answered only where that cannot be a report, and the answer is stored and counted like any other message.
/// </remarks>
internal sealed partial class FixSessions(string data, GatewayServices gateway, Members members, ILogger logger)
{
    /// <summary>A client that reconnects at once may get here before its last session has ended.</summary>
    private static readonly TimeSpan WaitForSlot = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan RetryDelay = TimeSpan.FromMilliseconds(250);

    private readonly ConcurrentDictionary<(string Participant, string Label), SemaphoreSlim> slots = [];
    private readonly ConcurrentDictionary<(string Participant, string Label), LogonRefusal> refusals = [];

    /// <summary>Whether the TLS handshake should ask clients for a certificate.</summary>
    public bool NeedCertificates => members.Registered.Any(port => port.Certificates.Count > 0);

    public bool IsLoggedOn(FixPort port) => slots.GetValueOrDefault(KeyOf(port))?.CurrentCount == 0;

    /// <summary>The latest since the engine started, for a port that is registered.</summary>
    public LogonRefusal? LastRefusal(FixPort port) => refusals.GetValueOrDefault(KeyOf(port));

    /// <summary>A crash ends every session. Call this after recovery, before any gateway lets an order in.</summary>
    public Task EndLostSessionsAsync() =>
        Task.WhenAll(members.All.SelectMany(member => member.Ports).Select(CancelOnDisconnectAsync));

    public async Task ServeAsync(FixTransport transport, Peer peer, Deadlines deadlines)
    {
        Logon? logon = null;
        try
        {
            if (await transport.FirstMessageAsync(deadlines.Logon) is { } first)
            {
                logon = new Logon(first);
                await TakeSlotAsync(await AuthenticateAsync(logon, peer, deadlines.Logon), logon, transport, deadlines);
            }
        }
        catch (Exception refusal)
            when (refusal is ProtocolException or AuthenticationException or EngineUnavailableException)
        {
            var client = Caller.IsName(logon?.SenderCompId) ? logon!.SenderCompId : "a client";

            // The client is not told, so its operator must be. Bytes that are not FIX at all are nobody's mistake.
            LogRefused(logon is null ? LogLevel.Debug : LogLevel.Warning, client, peer.Address, refusal.Message);
            if (members.FindRegistered(client) is { } port)
            {
                refusals[KeyOf(port)] = new LogonRefusal(DateTimeOffset.UtcNow, $"{peer.Address}", refusal.Message);
            }
        }
    }

    private static (string, string) KeyOf(FixPort port) => (port.Participant, port.Label);

    private Task<PortAccess> AuthenticateAsync(Logon logon, Peer peer, CancellationToken ct) =>
        logon.AddressFault(members.PortNamed(logon.SenderCompId)) is { } fault
            ? throw new ProtocolException(fault)
            : PortAccess.GrantAsync(() => members.PortNamed(logon.SenderCompId), peer, logon.Key, gateway.Keys, ct);

    private async Task TakeSlotAsync(PortAccess access, Logon logon, FixTransport transport, Deadlines deadlines)
    {
        var slot = slots.GetOrAdd(KeyOf(access.Port), _ => new SemaphoreSlim(1));
        if (!await slot.WaitAsync(WaitForSlot, deadlines.Stopping))
        {
            throw new ProtocolException("The port is already logged on.");
        }

        try
        {
            await RunSessionAsync(access, logon, transport, deadlines);
        }
        catch (Exception error) when (error is IOException or InvalidDataException)
        {
            LogBroken(access.Port.SenderCompId, error.Message);
        }
        finally
        {
            await EndAsync(access.Port, deadlines.Stopping);
            slot.Release();
        }
    }

    private async Task RunSessionAsync(PortAccess access, Logon logon, FixTransport transport, Deadlines deadlines)
    {
        var (port, version) = (access.Port, logon.Version!.Value);
        using var store = new SessionStore(
            PortState.FolderOf(data, port), version.BeginString(), gateway.Clock.GetUtcNow(), port.ResetDaily);
        var writer = new SessionWriter(version, port.SenderCompId, store, transport);
        var layers = new SessionLayers(transport, store, writer);
        await CheckAsync(logon, port, layers, deadlines.Abort);

        var onDisconnect = Dialect.CancelOnDisconnect.CodeOf(logon.OnDisconnect ?? port.OnDisconnect);
        await JournalAsync(
            port, EngineCommand.Tick(default), new JournalNote(NoteKind.Logon, port.Label, onDisconnect));
        LogOn(port.SenderCompId, logon.Message[Tag.BeginString]);
        using var session = new FixSession(gateway, access, members.Find(port.Participant)!, logon, layers, deadlines);
        var why = await session.RunAsync();
        LogOff(port.SenderCompId, why);
    }

    // A client whose numbers disagree with ours has lost its record, or is owed nothing. FIX has it told.
    private static async Task CheckAsync(Logon logon, FixPort port, SessionLayers layers, CancellationToken abort)
    {
        var (transport, store, writer) = layers;
        var fault = logon.Fault(port);
        var disagreement = fault is null ? logon.SequenceFault(store) : null;
        fault ??= disagreement;
        if (fault is null)
        {
            return;
        }

        if (disagreement is not null || store.NextReport == 1)
        {
            writer.Send(new MessageBody(MessageType.Logout).Add(Tag.Text, fault));
            store.Flush();
            await transport.FlushAsync(abort);
        }

        throw new ProtocolException(fault);
    }

    // The slot is held until the cancel is in the journal, so that it cannot take the next session's orders.
    private async Task EndAsync(FixPort port, CancellationToken stopping)
    {
        while (members.Find(port.Participant)?.Port(port.Label) is { OnDisconnect: not OnDisconnect.Keep } state)
        {
            try
            {
                await CancelOnDisconnectAsync(state);
            }
            catch (EngineUnavailableException)
            {
                await Task.Delay(RetryDelay, stopping);
            }
        }
    }

    private Task CancelOnDisconnectAsync(PortState state)
    {
        var cancel = new MassCancel(state.Port.Participant)
        {
            Protocol = Protocol.Fix,
            Port = state.Label,
            KeepGtc = state.OnDisconnect == OnDisconnect.CancelButGtc,
        };
        return state.OnDisconnect == OnDisconnect.Keep
            ? Task.CompletedTask
            : JournalAsync(state.Port, EngineCommand.Of(cancel), new JournalNote(NoteKind.Disconnect, state.Label));
    }

    private async Task JournalAsync(FixPort port, EngineCommand command, JournalNote note)
    {
        using var done = await gateway.Sequencer.SubmitAsync(Batch.From(port.Participant).Add(command, $"{note}"));
    }

    [LoggerMessage(LogLevel.Information, "{Participant} logged on over {Version}")]
    private partial void LogOn(string participant, string? version);

    [LoggerMessage(LogLevel.Information, "The FIX session of {Participant} ended. {Why}")]
    private partial void LogOff(string participant, string why);

    [LoggerMessage(LogLevel.Warning, "The FIX session of {Participant} broke off: {Cause}")]
    private partial void LogBroken(string participant, string cause);

    [LoggerMessage("A FIX logon was refused, of {Client} from {Address}. {Why}")]
    private partial void LogRefused(LogLevel level, string client, IPAddress address, string why);
}

internal sealed record LogonRefusal(DateTimeOffset At, string Address, string Why);
