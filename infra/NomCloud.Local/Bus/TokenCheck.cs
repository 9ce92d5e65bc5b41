using System.Security.Cryptography;
using System.Text;
using Amqp;
using Amqp.Framing;
using Amqp.Listener;
using Amqp.Sasl;
using Amqp.Types;

namespace NomCloud.Local.Bus;

/// <summary>
/// Claims-based security: a connection starts anonymous, and is trusted once it shows a token signed with the key.
/// </summary>
internal sealed class TokenCheck(string key) : IRequestProcessor
{
    public const string Address = "$cbs";
    public const string Mechanism = "MSSBCBS";

    private const string TokenPrefix = "SharedAccessSignature ";

    public int Credit => 100;

    public static bool Trusts(ListenerLink link) => MarksOf(link).ContainsKey(Address);

    public void Process(RequestContext requestContext)
    {
        var signed = requestContext.Message.Body is string token && IsSigned(token);
        if (signed)
        {
            MarksOf(requestContext.Link)[Address] = true;
        }

        requestContext.Complete(new Message
        {
            ApplicationProperties = new ApplicationProperties
            {
                ["status-code"] = signed ? 202 : 401,
                ["status-description"] = signed ? "Accepted" : "The token was not signed with this namespace's key.",
            },
        });
    }

    private static IDictionary<string, object> MarksOf(ListenerLink link) =>
        ((ListenerConnection)link.Session.Connection).Properties;

    private bool IsSigned(string token)
    {
        var fields = token.Replace(TokenPrefix, "", StringComparison.Ordinal).Split('&')
            .Select(field => field.Split('=', 2))
            .ToLookup(field => field[0], field => field[^1]);
        var signature = HMACSHA256.HashData(
            Encoding.UTF8.GetBytes(
                key), Encoding.UTF8.GetBytes($"{fields["sr"].FirstOrDefault()}\n{fields["se"].FirstOrDefault()}"));
        return CryptographicOperations.FixedTimeEquals(
            Encoding.UTF8.GetBytes(Convert.ToBase64String(signature)),
            Encoding.UTF8.GetBytes(Uri.UnescapeDataString(fields["sig"].FirstOrDefault(""))));
    }

    public sealed class Handshake() : SaslProfile(TokenCheck.Mechanism)
    {
        protected override ITransport UpgradeTransport(ITransport transport) => transport;

        protected override DescribedList GetStartCommand(string hostname) => new SaslInit { Mechanism = Mechanism };

        protected override DescribedList OnCommand(DescribedList command) => new SaslOutcome { Code = SaslCode.Ok };
    }
}
