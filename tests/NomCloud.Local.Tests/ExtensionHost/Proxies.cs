using System.Reflection;
using System.Reflection.Emit;
using Microsoft.Azure.WebJobs;
using Microsoft.Azure.WebJobs.Extensions.DurableTask;
using Newtonsoft.Json;

namespace NomCloud.Local.Tests.ExtensionHost;

/// <summary>
/// The extensions find functions by attribute. So, as the Functions host does, this makes a method for each that the
/// worker has listed, which passes its trigger's value to the worker.
/// </summary>
public sealed class Proxies(Type made) : ITypeLocator
{
    private static readonly JsonSerializerSettings AsWritten = new() { DateParseHandling = DateParseHandling.None };
    private static Worker? target;

    internal static string BindClient => nameof(Client.Bind);

    public static async Task<object?> CallAsync(string function, object value)
    {
        var data = value is TimerInfo timer
            ? new { json = JsonConvert.SerializeObject(new { timer.IsPastDue }) }
            : (object)new { @string = value };
        var returned = await target!.InvokeAsync(function, data, Guid.NewGuid().ToString());
        return returned?["json"] is { } json
            ? JsonConvert.DeserializeObject((string)json!, AsWritten)
            : (string?)returned?["string"];
    }

    public IReadOnlyList<Type> GetTypes() => [made, typeof(Client)];

    internal static Proxies For(Worker worker)
    {
        target = worker;
        var type = AssemblyBuilder.DefineDynamicAssembly(new AssemblyName(nameof(Proxies)), AssemblyBuilderAccess.Run)
            .DefineDynamicModule(nameof(Proxies)).DefineType("Functions", TypeAttributes.Public);
        foreach (var (name, function) in worker.Functions)
        {
            var trigger = function.Trigger;
            switch ((string)trigger["type"]!)
            {
                case "orchestrationTrigger":
                    Add(type, name, typeof(Task<object>), typeof(string), Of<OrchestrationTriggerAttribute>());
                    break;
                case "activityTrigger":
                    Add(type, name, typeof(Task<object>), typeof(string), Of<ActivityTriggerAttribute>());
                    break;
                case "queueTrigger":
                    Add(type, name, typeof(Task), typeof(string), Of<QueueTriggerAttribute>($"{trigger["queueName"]}"));
                    break;
                case "timerTrigger":
                    Add(type, name, typeof(Task), typeof(TimerInfo), Of<TimerTriggerAttribute>(
                        $"{trigger["schedule"]}"));
                    break;
                case not ("httpTrigger" or "serviceBusTrigger"):
                    throw new NotSupportedException($"This host does not have the trigger of {name}.");
            }
        }

        return new(type.CreateType());
    }

    private static CustomAttributeBuilder Of<T>(params string[] arguments) =>
        new(typeof(T).GetConstructor([.. arguments.Select(_ => typeof(string))])!, arguments);

    private static void Add(TypeBuilder type, string name, Type result, Type value, CustomAttributeBuilder trigger)
    {
        var method = type.DefineMethod(name, MethodAttributes.Public | MethodAttributes.Static, result, [value]);
        method.SetCustomAttribute(Of<FunctionNameAttribute>(name));
        method.DefineParameter(1, ParameterAttributes.None, "value").SetCustomAttribute(trigger);
        var code = method.GetILGenerator();
        code.Emit(OpCodes.Ldstr, name);
        code.Emit(OpCodes.Ldarg_0);
        code.Emit(OpCodes.Call, typeof(Proxies).GetMethod(nameof(CallAsync))!);
        code.Emit(OpCodes.Ret);
    }

    /// <summary>Asks the Durable extension what a worker's client needs to reach it.</summary>
    public static class Client
    {
        [FunctionName(nameof(Bind))]
        [NoAutomaticTrigger]
        public static void Bind([DurableClient] string binding) => target!.DurableClient.SetResult(binding);
    }
}
