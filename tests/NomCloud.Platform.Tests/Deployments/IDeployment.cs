using NomCloud.Local;
using NomCloud.Platform.Tests.Faults;

namespace NomCloud.Platform.Tests.Deployments;

/// <summary>An exchange in real processes, which can be given faults and then recovers.</summary>
internal interface IDeployment : IAsyncDisposable
{
    FaultCounts Counts { get; }

    /// <summary>Its storage account, with nothing in between.</summary>
    string Storage { get; }

    /// <summary>The operator's client of the engine, or null while there is no engine.</summary>
    PlatformClient? Engine { get; }

    /// <summary>The operator's client of the Function App, or null while there is none.</summary>
    PlatformClient? Api { get; }

    /// <summary>Leaves the clock alone if it is past that time.</summary>
    Task MoveClockAsync(DateTimeOffset to);

    /// <summary>Returns when the fault has come and gone.</summary>
    Task InjectAsync(TimedFault timed);

    /// <summary>Takes post-trade down straight after some last calls, and brings it back at a later time.</summary>
    /// <param name="busFirst">The trades among those calls are kept from post-trade until then.</param>
    Task OutageAsync(Func<Task> lastCalls, bool busFirst, DateTimeOffset until);

    /// <summary>Ends the faults that go on all the time.</summary>
    void StopFaults();
}
