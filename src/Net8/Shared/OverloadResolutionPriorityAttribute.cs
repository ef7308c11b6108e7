namespace System.Runtime.CompilerServices;

/// <summary>C# 13 and later know this attribute by its name. C# 12 ignores it.</summary>
[AttributeUsage(AttributeTargets.Method | AttributeTargets.Constructor | AttributeTargets.Property, Inherited = false)]
internal sealed class OverloadResolutionPriorityAttribute(int priority) : Attribute
{
    public int Priority { get; } = priority;
}
