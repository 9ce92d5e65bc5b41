using NomCloud.Engine.Fix.Messages;
using QuickFix;
using QuickFix.Fields;
using QuickFix.Logger;
using QuickFix.Store;
using Message = QuickFix.Message;

namespace NomCloud.Engine.Fix.Sessions;

/// <summary>
/// QuickFIXn's session protocol (sequence numbers, resends, heartbeats) over our own wire and store. Its acceptor
/// only builds the session: it could not admit a participant by key, report a free port, or bound a message.
/// </summary>
internal sealed class SessionLayer : IApplicationExt, IMessageStoreFactory, IDisposable
{
    /// <summary>What may pile up behind a gap that the client does not fill.</summary>
    private const int MostBytesOutOfSequence = 8 << 20;

    /// <summary>QuickFIXn lists its sessions for the whole process, where two engines may serve one name.</summary>
    private static readonly Lock Listing = new();
    private static readonly DefaultMessageFactory UntypedMessages = new(assemblies: []);

    private readonly SessionStore store;
    private readonly ThreadedSocketAcceptor unstarted;
    private readonly Session session;
    private int bytesOutOfSequence;
    private bool resetAsked;
    private string? logoutText;

    public SessionLayer(Logon logon, SessionStore store, FixTransport transport)
    {
        this.store = store;
        var id = new SessionID(logon.BeginString, Dialect.CompId, logon.Participant);
        var options = new SettingsDictionary();
        options.SetString(SessionSettings.CONNECTION_TYPE, "acceptor");
        options.SetString(SessionSettings.SOCKET_ACCEPT_HOST, "127.0.0.1");
        options.SetLong(SessionSettings.SOCKET_ACCEPT_PORT, 0);
        options.SetBool(SessionSettings.NON_STOP_SESSION, true);
        options.SetBool(SessionSettings.USE_DATA_DICTIONARY, false);
        options.SetBool(SessionSettings.SEND_LOGOUT_BEFORE_TIMEOUT_DISCONNECT, true);
        options.SetBool(SessionSettings.RESETSEQUENCE_MESSAGE_REQUIRES_ORIGSENDINGTIME, false);
        var settings = new SessionSettings();
        settings.Set(id, options);
        lock (Listing)
        {
            // No log: every logon holds a key.
            unstarted = new ThreadedSocketAcceptor(this, this, settings, (ILogFactory?)null, UntypedMessages);
            session = Session.LookupSession(id)!;
        }

        session.SessionDataDictionary.CheckFieldsOutOfOrder = false;
        session.SetResponder(transport);
    }

    public bool IsLoggedOn => session.IsLoggedOn;

    /// <summary>Those that have come in sequence and have yet to be acted on.</summary>
    public Queue<Request> Requests { get; } = [];

    /// <summary>A logon that fails here leaves no trace, as long as the store is not flushed.</summary>
    /// <exception cref="ProtocolException">It is refused.</exception>
    public void LogOn(Logon logon)
    {
        Receive(logon.Text);
        if (!IsLoggedOn)
        {
            throw new ProtocolException(logoutText is { Length: > 0 }
                ? $"{logoutText}. Send tag 141=Y to start again from 1."
                : "The Logon needs tag 34, and tag 52 as a UTC time within two minutes of ours.");
        }
    }

    /// <exception cref="ProtocolException">The session cannot go on.</exception>
    public void Receive(string message)
    {
        var expected = store.NextTargetMsgSeqNum;
        try
        {
            session.Next(message);
        }
        catch (InvalidMessage)
        {
            // FIX has a garbled message ignored. The next one shows a gap, and it is asked for again.
        }
        catch (Exception error) when (error is not (IOException or InvalidDataException))
        {
            throw new ProtocolException("A message cannot be parsed.");
        }

        bytesOutOfSequence = store.NextTargetMsgSeqNum == expected ? bytesOutOfSequence + message.Length : 0;
        if (bytesOutOfSequence > MostBytesOutOfSequence)
        {
            throw new ProtocolException("Too many messages are out of sequence.");
        }
    }

    /// <summary>Sends a heartbeat or a test request, or gives up on a silent client, when it is time to.</summary>
    public void Tick() => session.Next();

    public void Send(string report) => session.Send(Report.ToMessage(report, session.SessionID.BeginString));

    public void LogOut(string why)
    {
        if (session.IsLoggedOn && logoutText is null)
        {
            Send(new Report(MsgType.LOGOUT).Add(Tags.Text, why).ToString());
        }

        Drop();
    }

    public void Drop() => session.Disconnect("");

    public void Dispose()
    {
        lock (Listing)
        {
            unstarted.Dispose();
        }
    }

    IMessageStore IMessageStoreFactory.Create(SessionID sessionId) => store;

    void IApplicationExt.FromEarlyIntercept(Message message, SessionID sessionId) =>
        message.RepeatedTags.RemoveAll(field => !Request.Reads(field.Tag));

    void IApplication.FromApp(Message message, SessionID sessionID)
    {
        if (Request.KindOf(message) is not null)
        {
            Requests.Enqueue(new Request(message));
        }
        else if (message.Header.GetString(Tags.MsgType) != MsgType.BUSINESS_MESSAGE_REJECT)
        {
            throw new UnsupportedMessageType();
        }
    }

    void IApplication.ToAdmin(Message message, SessionID sessionID)
    {
        var type = message.Header.GetString(Tags.MsgType);
        if (type == MsgType.LOGOUT)
        {
            logoutText = new Fields(message).Text(Tags.Text) ?? "";
        }
        else if (type == MsgType.LOGON && resetAsked)
        {
            // The protocol has the answer confirm a reset, and QuickFIXn does not by itself.
            message.SetField(new ResetSeqNumFlag(true));
        }
    }

    void IApplication.FromAdmin(Message message, SessionID sessionID) =>
        resetAsked = new Fields(message).Text(Tags.ResetSeqNumFlag) == "Y";

    void IApplication.ToApp(Message message, SessionID sessionId)
    {
    }

    void IApplication.OnCreate(SessionID sessionID)
    {
    }

    void IApplication.OnLogon(SessionID sessionID)
    {
    }

    void IApplication.OnLogout(SessionID sessionID)
    {
    }
}
