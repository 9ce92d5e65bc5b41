using System.Reflection;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Azure.Functions.Worker.Extensions.Abstractions;

namespace NomCloud.Local.Host;

/// <summary>A function as its own attributes describe it.</summary>
internal sealed record FunctionMethod(
    string Name, MethodInfo Method, ParameterInfo TriggerParameter, TriggerBindingAttribute Trigger)
{
    public static IEnumerable<FunctionMethod> FindIn(IEnumerable<Type> types) =>
        from type in types
        from method in type.GetMethods(
            BindingFlags.Public | BindingFlags.Instance | BindingFlags.Static | BindingFlags.DeclaredOnly)
        let function = method.GetCustomAttribute<FunctionAttribute>()
        where function is not null
        let parameter = method.GetParameters().Single(each => each.IsDefined(typeof(TriggerBindingAttribute)))
        select new FunctionMethod(
            function.Name, method, parameter, parameter.GetCustomAttribute<TriggerBindingAttribute>()!);

    /// <summary>Calls the method and awaits it in the caller's own context, as an orchestrator needs.</summary>
    public async Task<object?> CallAsync(object? target, object?[] arguments)
    {
        var result = Method.Invoke(target, BindingFlags.DoNotWrapExceptions, binder: null, arguments, culture: null);
        if (result is not Task task)
        {
            return result;
        }

        await task;
        return Method.ReturnType.GetProperty(nameof(Task<>.Result))?.GetValue(task);
    }
}
