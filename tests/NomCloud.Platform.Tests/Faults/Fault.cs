namespace NomCloud.Platform.Tests.Faults;

internal enum Fault
{
    EngineKilled,

    /// <summary>The engine is killed part of the way through a write to its journal.</summary>
    JournalWriteTorn,
    /// <summary>The engine is killed, and a standby takes over.</summary>
    EngineKilledWithStandby,

    JournalWriteTornWithStandby,

    /// <summary>A standby is killed while it follows the journal.</summary>
    StandbyKilled,

    FunctionHostKilled,
    UpKilled,

    /// <summary><c>nomcloud up</c> is killed, and its Azurite is still there when it starts again.</summary>
    UpKilledLeavingAzurite,
    /// <summary>A standby of a new revision asks for the folder, and the engine hands it over.</summary>
    EngineHandedOver,

    DiskFull,

    /// <summary>Every connection to the bus drops, with whatever acknowledgements were on their way.</summary>
    BusDown,
    StorageDown,

    MessageDuplicated,
    MessageDelayed,
    MessageDeadLettered,
    StorageThrottled,

    /// <summary>Storage makes a write, and its answer is a timeout or a broken connection.</summary>
    WriteUnheard,

    /// <summary>The same, and then every retry of it is throttled, so that the SDK gives up.</summary>
    WriteGivenUp,

    /// <summary>A firm never sees the answer to a request that succeeded, and sends it again.</summary>
    AnswerLost,
}

/// <summary>A fault that the script injects.</summary>
/// <param name="Moment">From 0 to 1: how far into the work in hand, or into a write, it comes.</param>
/// <param name="Lane">Those of one lane come one after another, and the lanes run side by side.</param>
internal sealed record TimedFault(Fault Fault, double Moment, int Lane = 0)
{
    private static readonly TimeSpan LatestMoment = TimeSpan.FromMilliseconds(400);

    public TimeSpan Delay => LatestMoment * Moment;
}
