using System.Net;
using System.Net.Sockets;

namespace NomCloud.Local;

/// <summary>
/// The API takes the first port, and each engine the next two. With zero the system chooses them all.
/// </summary>
internal readonly record struct Ports(int Api)
{
    public int Http(int engine) => Api == 0 ? 0 : Api + 1 + (2 * engine);

    public int Fix(int engine) => Api == 0 ? 0 : Http(engine) + 1;

    /// <summary>The API's port, for another program to listen on. With zero, one that is free at present.</summary>
    public int ChooseApi()
    {
        using var probe = new TcpListener(IPAddress.Loopback, Api);
        probe.Start();
        return ((IPEndPoint)probe.LocalEndpoint).Port;
    }

    /// <summary>Finds a busy port before anything slow has started, or anything has been written.</summary>
    public void EnsureFree(int engines)
    {
        var last = Fix(engines - 1);
        if (Api < 0 || Api > IPEndPoint.MaxPort || last > IPEndPoint.MaxPort)
        {
            throw new PlatformException($"The port must be from 0 to {IPEndPoint.MaxPort - (2 * engines)}, not {Api}.");
        }

        for (var port = Api; Api != 0 && port <= last; port++)
        {
            try
            {
                using var probe = new TcpListener(IPAddress.Loopback, port);
                probe.Start();
            }
            catch (SocketException error)
            {
                var cause = error.SocketErrorCode == SocketError.AddressAlreadyInUse
                    ? "is already in use"
                    : $"cannot be used ({error.Message})";
                throw new PlatformException(
                    $"Port {port} {cause}. NomCloud needs {Api} to {last}: "
                    + "choose others with --port, or --port 0 for any free ones.",
                    error);
            }
        }
    }
}
