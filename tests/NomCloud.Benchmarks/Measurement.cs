namespace NomCloud.Benchmarks;

/// <summary>Work that can be repeated, and that gives the same digest each time.</summary>
internal interface IWorkload
{
    int Operations { get; }

    /// <summary>Returns to the starting state, keeping the memory already taken. Not timed.</summary>
    void Reset();

    void Run(int start, int count);

    /// <summary>The digest of the pass that has just ended. Not timed.</summary>
    string Digest();
}

/// <param name="OpsPerSecond">
/// Per second of the process's CPU time, so that other work on the machine counts for little.
/// </param>
internal sealed record Measurement(long OpsPerSecond, double BytesPerOp, string Chain)
{
    /// <summary>As many commands as the host might take from one flush of its journal.</summary>
    public const int Batch = 256;

    private const int WarmUps = 2;
    private const int Passes = 5;

    /// <summary>The median of five passes, after two that warm the JIT and the pools.</summary>
    public static Measurement Of(IWorkload workload)
    {
        var passes = Enumerable.Range(0, WarmUps + Passes).Select(_ => Pass(workload)).ToList();
        if (passes.Any(pass => pass.Chain != passes[0].Chain))
        {
            throw new InvalidDataException("The passes gave different fills.");
        }

        var timed = passes.Skip(WarmUps).OrderBy(pass => pass.OpsPerSecond).ToList();
        return timed[Passes / 2] with { BytesPerOp = timed.Max(pass => pass.BytesPerOp) };
    }

    private static Measurement Pass(IWorkload workload)
    {
        workload.Reset();
        var operations = workload.Operations;
        var (time, bytes) = (Environment.CpuUsage.TotalTime, GC.GetAllocatedBytesForCurrentThread());
        for (var start = 0; start < operations; start += Batch)
        {
            workload.Run(start, Math.Min(Batch, operations - start));
        }

        (bytes, time) = (GC.GetAllocatedBytesForCurrentThread() - bytes, Environment.CpuUsage.TotalTime - time);
        var seconds = Math.Max(time.TotalSeconds, 1e-6);
        return new Measurement((long)(operations / seconds), (double)bytes / operations, workload.Digest());
    }
}
