using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using NomCloud.Functions;

namespace NomCloud.Local.Tests.Clock;

public sealed class ClockOffsetTests
{
    [Theory]
    [InlineData(null)]
    [InlineData("Production")]
    [InlineData("Staging")]
    public void The_Function_App_refuses_an_offset_outside_the_Core_Tools(string? environment) => Assert.Equal(
        "NomCloud:ClockOffset is only for a run under the Core Tools.",
        Assert.Throws<InvalidOperationException>(() => ClockIn(environment)).Message);

    [Fact]
    public void Under_the_Core_Tools_the_offset_moves_its_clock() =>
        Assert.InRange((ClockIn("Development").GetUtcNow() - DateTimeOffset.UtcNow).TotalDays, -30.5, -29.5);

    private static TimeProvider ClockIn(string? environment)
    {
        var settings = new ConfigurationBuilder().AddInMemoryCollection(
            [new("NomCloud:ClockOffset", "-30.00:00:00"), new("AZURE_FUNCTIONS_ENVIRONMENT", environment)]).Build();
        using var services = new ServiceCollection().AddPostTrade(settings).BuildServiceProvider();
        return services.GetRequiredService<TimeProvider>();
    }
}
