using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using NomCloud.Functions.Access;
using NomCloud.Functions.Http;
using NomCloud.Functions.Storage;
using NomCloud.Functions.Trades;

namespace NomCloud.Functions;

/// <summary>Everything that the functions need, wired the same way in Azure and on a laptop.</summary>
internal static class PostTrade
{
    public static IServiceCollection AddPostTrade(this IServiceCollection services, IConfiguration configuration)
    {
        services.TryAddSingleton(TimeProvider.System);
        services.TryAddSingleton(configuration);
        services.AddSingleton<PostTradeSettings>();
        services.TryAddSingleton<StorageAccount>();
        services.AddSingleton(provider => provider.GetRequiredService<StorageAccount>().Blobs);
        services.AddSingleton<Gate>().AddSingleton<KeyStore>().AddSingleton<Officials>();
        services.AddSingleton<MessageCursors>();
        return services;
    }
}
