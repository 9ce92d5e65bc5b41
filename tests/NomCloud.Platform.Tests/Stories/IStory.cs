using NomCloud.Platform.Tests.Days;

namespace NomCloud.Platform.Tests.Stories;

/// <summary>What becomes of some trades over a day.</summary>
internal interface IStory
{
    /// <summary>
    /// Starts in the morning, and yields each hour at which it goes on. In the morning it must not wait for
    /// post-trade, which may not get its trades until later.
    /// </summary>
    IAsyncEnumerable<Hour> Play(Users users);
}
