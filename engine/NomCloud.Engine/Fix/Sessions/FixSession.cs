using NomCloud.Contracts;
using NomCloud.Engine.Commands;
using NomCloud.Engine.Fix.Messages;
using NomCloud.Engine.Fix.Ports;
using NomCloud.Engine.Fix.Reports;
using NomCloud.Engine.Fix.Requests;

namespace NomCloud.Engine.Fix.Sessions;

/// <summary>The layers under a session.</summary>
internal readonly record struct SessionLayers(FixTransport Transport, SessionStore Store, SessionWriter Writer);

/// <summary>
/// A session from its logon to its end, as one loop that holds up nobody else. Requests reach the journal before the
/// store counts them as received, and messages reach the store before they reach the client.
/// </summary>
internal sealed class FixSession : IDisposable
{
    private static readonly TimeSpan TickEvery = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan WaitForLogout = TimeSpan.FromSeconds(1);

    private readonly TimeProvider clock;
    private readonly PortAccess access;
    private readonly FixTransport transport;
    private readonly SessionStore store;
    private readonly SessionWriter writer;
    private readonly SessionProtocol protocol;
    private readonly ReportCursor reports;
    private readonly RequestIntake intake;
    private readonly Deadlines deadlines;
    private readonly CancellationTokenSource over;

    /// <summary>Answers the Logon, though nothing is sent until the session runs.</summary>
    public FixSession(
        GatewayServices gateway, PortAccess access, Member member, Logon logon, SessionLayers layers,
        Deadlines deadlines)
    {
        (clock, this.access, this.deadlines) = (gateway.Clock, access, deadlines);
        (transport, store, writer) = layers;
        protocol = new SessionProtocol(logon, access.Port, store, writer);
        protocol.LogOn(logon);
        reports = new ReportCursor(member.Port(access.Port.Label)!.Reports, store);
        intake = new RequestIntake(gateway, access, member, RefuseAsync);
        over = CancellationTokenSource.CreateLinkedTokenSource(deadlines.Abort);
    }

    private enum Ending
    {
        Closed,
        Silent,
        LoggedOut,

        /// <summary>The gateway logs out, and the client should answer.</summary>
        Asked,
    }

    /// <summary>Why the gateway ends a session whose client has done nothing wrong, or null.</summary>
    private string? ReasonToEnd => access.Withdrawn ?? (
        deadlines.Stopping.IsCancellationRequested ? "The engine is stopping."
        : access.Port.ResetDaily && EasternTime.DateOf(clock.GetUtcNow()) > store.Day
            ? "The day has ended. Sequence numbers start again from 1."
        : null);

    /// <returns>Why the session ended.</returns>
    public async Task<string> RunAsync()
    {
        var (ending, why) = await ServeAsync();
        await CommitAsync();
        if (ending is Ending.LoggedOut or Ending.Asked)
        {
            await CatchUpAsync();
        }

        if (ending != Ending.Closed)
        {
            writer.Send(new MessageBody(MessageType.Logout).Add(Tag.Text, ending == Ending.LoggedOut ? null : why));
        }

        await FlushAsync();
        if (ending == Ending.Asked)
        {
            await AwaitLogoutAsync();
        }

        return why;
    }

    public void Dispose()
    {
        over.Cancel();
        over.Dispose();
        reports.Dispose();
    }

    private async Task<(Ending, string)> ServeAsync()
    {
        var (grown, tick) = (Task.CompletedTask, Task.CompletedTask);
        try
        {
            while (true)
            {
                if (ReasonToEnd is { } reason)
                {
                    return (Ending.Asked, reason);
                }

                await ReceiveAsync();
                var readable = transport.Readable(over.Token);
                if (protocol.IsLogoutDue)
                {
                    return (Ending.LoggedOut, "The client logged out.");
                }

                if (!protocol.KeepAlive(unreadInput: readable.IsCompleted))
                {
                    return (Ending.Silent, "The client did not answer a test request.");
                }

                SendReports();
                await FlushAsync();
                grown = grown.IsCompleted ? reports.WaitAsync(over.Token) : grown;
                tick = tick.IsCompleted ? Task.Delay(TickEvery, over.Token) : tick;
                if (await Task.WhenAny(readable, grown, tick) == readable && !transport.Accept())
                {
                    return (Ending.Closed, "The client closed the connection.");
                }
            }
        }
        catch (ProtocolException fault)
        {
            return (Ending.Asked, fault.Message);
        }
    }

    private async Task ReceiveAsync()
    {
        while (!protocol.IsLogoutDue && transport.Take() is { } message)
        {
            await PrepareForAsync(message);
            protocol.Receive(message);
            while (protocol.Next is { } next)
            {
                await (next == message ? Task.CompletedTask : PrepareForAsync(next));
                if (protocol.Process(next))
                {
                    await intake.TakeAsync(new Request(next, access.Port), deadlines.Abort);
                }
            }

            protocol.AskForMissing();
        }

        protocol.AskForMissing();
        await CommitAsync();
    }

    // A Heartbeat or a Logout in answer then comes after the reports of all that was sent before it, and a run of
    // resend requests cannot pile their answers up in memory.
    private async Task PrepareForAsync(FixMessage message)
    {
        if (MessageType.IsAdministrative(message.Type))
        {
            await CommitAsync();
            await CatchUpAsync();
            await FlushAsync();
        }
    }

    private async Task CommitAsync()
    {
        await intake.SubmitAsync(deadlines.Abort);
        store.ConfirmReceived();
    }

    private async Task AwaitLogoutAsync()
    {
        var limit = Task.Delay(WaitForLogout, over.Token);
        for (var answered = false; !answered && !limit.IsCompleted;)
        {
            if (transport.Take() is { } message)
            {
                answered = protocol.ReceiveAfterLogout(message);
            }
            else if (await Task.WhenAny(limit, transport.Readable(over.Token)) == limit || !transport.Accept())
            {
                break;
            }
        }

        store.ConfirmReceived();
        store.Flush();
    }

    private async Task RefuseAsync(MessageBody refusal)
    {
        await CatchUpAsync();
        writer.Send(refusal);
    }

    private void SendReports() => reports.Send(writer.SendStored);

    // A client whose right has ended is told nothing more of the participant's orders.
    private async Task CatchUpAsync()
    {
        for (var goal = reports.End; store.NextReport < goal && access.Withdrawn is null;)
        {
            SendReports();
            await FlushAsync();
        }
    }

    private async Task FlushAsync()
    {
        store.Flush();
        reports.Release();
        await transport.FlushAsync(deadlines.Abort);
    }
}
