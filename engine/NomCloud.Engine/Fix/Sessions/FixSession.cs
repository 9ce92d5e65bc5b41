using NomCloud.Contracts;
using NomCloud.Engine.Commands;
using NomCloud.Engine.Fix.Messages;
using NomCloud.Engine.Fix.Reports;
using NomCloud.Engine.Fix.Requests;
using Message = QuickFix.Message;

namespace NomCloud.Engine.Fix.Sessions;

/// <summary>
/// A session from its logon to its end, as one loop that holds up nobody else. Requests reach the journal before the
/// store counts them as received, and messages reach the store before they reach the client.
/// </summary>
internal sealed class FixSession : IDisposable
{
    private static readonly TimeSpan TickEvery = TimeSpan.FromMilliseconds(250);

    private readonly GatewayServices gateway;
    private readonly string key;
    private readonly FixTransport transport;
    private readonly SessionStore store;
    private readonly SessionLayer layer;
    private readonly ReportCursor reports;
    private readonly RequestIntake intake;
    private readonly CancellationToken abort;

    /// <param name="abort">Ends even a write to the client.</param>
    public FixSession(
        GatewayServices gateway, Caller caller, string key, Member member, Link link, CancellationToken abort)
    {
        (this.gateway, this.key, this.abort) = (gateway, key, abort);
        (transport, store, layer) = link;
        reports = new ReportCursor(member.Reports, store);
        intake = new RequestIntake(gateway, caller, key, member, RefuseAsync);
    }

    /// <returns>Why the session ended.</returns>
    public async Task<string> RunAsync(CancellationToken stopping)
    {
        string why;
        try
        {
            why = await RunSessionAsync(stopping);
        }
        catch (ProtocolException fault)
        {
            why = fault.Message;
        }

        await SettleAsync();
        layer.LogOut(why);
        await FlushAsync();
        return why;
    }

    public void Dispose() => reports.Dispose();

    private async Task<string> RunSessionAsync(CancellationToken stopping)
    {
        using var over = CancellationTokenSource.CreateLinkedTokenSource(abort);
        var (read, wakeUp, tick) = (transport.ReadAsync(over.Token), Task.CompletedTask, Task.CompletedTask);
        try
        {
            while (gateway.Keys.StillValid(key))
            {
                await ReceiveAsync();
                layer.Tick();
                SendReports();
                await FlushAsync();
                if (transport.IsEnded || stopping.IsCancellationRequested)
                {
                    return transport.IsEnded ? "The session was logged out." : "The engine is stopping.";
                }

                wakeUp = wakeUp.IsCompleted ? reports.WaitAsync(over.Token) : wakeUp;
                tick = tick.IsCompleted ? Task.Delay(TickEvery, over.Token) : tick;
                if (await Task.WhenAny(read, wakeUp, tick) == read)
                {
                    if (await read is not (> 0 and var bytes))
                    {
                        layer.Drop();
                        return "The client closed the connection.";
                    }

                    transport.Accept(bytes);
                    read = transport.ReadAsync(over.Token);
                }
            }

            return "The key has been revoked.";
        }
        finally
        {
            await over.CancelAsync();
        }
    }

    private async Task ReceiveAsync()
    {
        while (!transport.IsEnded && transport.Take() is { } message)
        {
            if (IsAdministrative(message))
            {
                // A Heartbeat or a Logout in answer then comes after the reports of all that was sent before it,
                // and a run of resend requests cannot pile their answers up in memory.
                await SettleAsync();
                await CatchUpAsync();
                await FlushAsync();
            }

            layer.Receive(message);
            await TakeRequestsAsync();
        }

        await SettleAsync();
    }

    private async Task SettleAsync()
    {
        await TakeRequestsAsync();
        await intake.SubmitAsync(abort);
        store.ConfirmReceived();
    }

    private static bool IsAdministrative(string message) =>
        message.Split(Message.SOH, count: 4) is [_, _, ['3', '5', '=', .. var type], _] && Message.IsAdminMsgType(type);

    private async Task TakeRequestsAsync()
    {
        while (layer.Requests.TryDequeue(out var request))
        {
            await intake.TakeAsync(request, abort);
        }
    }

    private async Task RefuseAsync(Report refusal)
    {
        await CatchUpAsync();
        layer.Send(refusal.ToString());
    }

    private void SendReports()
    {
        if (layer.IsLoggedOn)
        {
            reports.Send(layer.Send);
        }
    }

    private async Task CatchUpAsync()
    {
        for (var goal = reports.End; layer.IsLoggedOn && store.NextReport < goal;)
        {
            SendReports();
            await FlushAsync();
        }
    }

    private async Task FlushAsync()
    {
        store.Flush();
        reports.Release();
        await transport.FlushAsync(abort);
    }
}

/// <summary>The three layers under a conversation.</summary>
internal readonly record struct Link(FixTransport FixTransport, SessionStore Store, SessionLayer Layer);
