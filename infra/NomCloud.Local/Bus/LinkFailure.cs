using System.Net.Sockets;
using Amqp;

namespace NomCloud.Local.Bus;

internal static class LinkFailure
{
    /// <summary>Whether this is how the library says that a link or its connection has closed.</summary>
    public static bool Is(Exception error) =>
        error is AmqpException or ObjectDisposedException or IOException or SocketException;
}
