using System.Collections.Frozen;
using System.Reflection;

namespace NomCloud.Functions.Http;

/// <summary>An HTTP function, as its attributes describe it.</summary>
internal sealed record ApiRoute(string Function, string Method, string Template, ApiAttribute Api)
{
    public static FrozenDictionary<string, ApiRoute> All { get; } = (
        from type in typeof(ApiRoute).Assembly.GetTypes()
        from method in type.GetMethods(
            BindingFlags.Public | BindingFlags.Instance | BindingFlags.Static | BindingFlags.DeclaredOnly)
        let api = method.GetCustomAttribute<ApiAttribute>()
        where api is not null
        let trigger =
            method.GetParameters().SelectMany(each => each.GetCustomAttributes<HttpTriggerAttribute>()).Single()
        select new ApiRoute(method.Name, trigger.Methods!.Single(), "/" + trigger.Route, api))
        .ToFrozenDictionary(route => route.Function);

    public bool Admits(Role role) => Api.Callers.HasFlag((Callers)(1 << (int)role));
}
