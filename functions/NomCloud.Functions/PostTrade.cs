using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;

namespace NomCloud.Functions;

/// <summary>Everything that the functions need, wired the same way in Azure and on a laptop.</summary>
internal static class PostTrade
{
    public static IServiceCollection AddPostTrade(this IServiceCollection services, IConfiguration configuration)
    {
        services.TryAddSingleton(TimeProvider.System);
        services.TryAddSingleton(configuration);
        return services;
    }
}
