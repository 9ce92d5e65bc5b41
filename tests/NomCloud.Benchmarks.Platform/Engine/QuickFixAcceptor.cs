using System.Diagnostics;
using System.Globalization;
using System.Net;
using System.Runtime.CompilerServices;
using NomCloud.Testing;

namespace NomCloud.Benchmarks.Platform.Engine;

/// <summary>An acceptor built on QuickFIX C++, with its file store, and no log or data dictionary.</summary>
internal sealed class QuickFixAcceptor(TempFolder folder, Process process, int port) : IDisposable
{
    public static async Task<QuickFixAcceptor> StartAsync([CallerFilePath] string here = "")
    {
        var folder = new TempFolder();
        var (source, program) =
            (Path.Combine(Path.GetDirectoryName(here)!, "quickfix-acceptor.cpp"), folder.File("run"));
        using var compiler =
            Process.Start("g++", ["-std=c++14", "-O2", source, "-o", program, "-lquickfix", "-pthread"]);
        await compiler.WaitForExitAsync();
        Figures.Check("as the compiler's exit status", 0, compiler.ExitCode);
        await File.WriteAllLinesAsync(folder.File("acceptor.cfg"),
        [
            "[DEFAULT]", "ConnectionType=acceptor", "SocketAcceptPort=0", "SocketNodelay=Y", "UseDataDictionary=N",
            $"FileStorePath={folder.Path}", "StartTime=00:00:00", "EndTime=00:00:00",
            "[SESSION]", "BeginString=FIX.4.4", "SenderCompID=NSDQ", $"TargetCompID={QuotingFlow.FixFirm}",
        ]);
        var process = Process.Start(new ProcessStartInfo(program, [folder.File("acceptor.cfg")])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
        })!;
        var port = await process.StandardOutput.ReadLineAsync() ?? throw new IOException("QuickFIX did not start.");
        return new(folder, process, int.Parse(port, CultureInfo.InvariantCulture));
    }

    public FixLoadClient LogOn() => new(new IPEndPoint(IPAddress.Loopback, port), QuotingFlow.FixFirm, key: "none");

    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
        process.Dispose();
        folder.Dispose();
    }
}
