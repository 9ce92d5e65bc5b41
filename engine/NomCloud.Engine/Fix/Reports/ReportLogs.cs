using NomCloud.Engine.Fix.Ports;

namespace NomCloud.Engine.Fix.Reports;

/// <summary>Opens the ports' report logs: to be written, or in a standby to be followed until it takes over.</summary>
internal sealed class ReportLogs(string data, bool standby)
{
    private readonly List<ReportLog> followed = [];

    public ReportLog Open(FixPort port, long next)
    {
        var log = new ReportLog(PortState.FolderOf(data, port), next, standby);
        if (standby)
        {
            followed.Add(log);
        }

        return log;
    }

    public void KeepUp() => followed.ForEach(log => log.KeepUp());

    public void TakeOver()
    {
        // Each waits for a flush of its own.
        Parallel.ForEach(followed, log => log.TakeOver());
        followed.Clear();
        standby = false;
    }
}
