using System.ComponentModel;
using System.Diagnostics;

namespace NomCloud.Local.Storage;

/// <summary>Starts <c>node</c> or <c>npm</c> from the PATH, with every stream redirected.</summary>
internal static class NodeProgram
{
    public static ProcessStartInfo Node(IEnumerable<string> arguments) => Redirected("node", arguments);

    public static ProcessStartInfo Npm(IEnumerable<string> arguments) => OperatingSystem.IsWindows()
        ? Redirected("cmd.exe", ["/c", "npm", .. arguments])
        : Redirected("npm", arguments);

    /// <exception cref="PlatformException">Node is not installed.</exception>
    public static Process Start(ProcessStartInfo program)
    {
        try
        {
            return Process.Start(program)!;
        }
        catch (Win32Exception error)
        {
            throw new PlatformException(
                $"'{program.FileName}' could not be run. "
                + "NomCloud keeps its local data in Azurite, which needs Node.js: "
                + "install Node.js 20 or later, with npm (https://nodejs.org), put it on the PATH, and try again.",
                error);
        }
    }

    private static ProcessStartInfo Redirected(string program, IEnumerable<string> arguments) => new(program, arguments)
    {
        RedirectStandardInput = true,
        RedirectStandardOutput = true,
        RedirectStandardError = true,
    };
}
