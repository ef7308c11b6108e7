namespace RfddlFast.Native;

/// <summary>Whatever C holds by a handle.</summary>
internal abstract class Held
{
    /// <summary>Set once, as it enters <see cref="Handles"/>.</summary>
    public nuint Handle { get; set; }
}

/// <summary>One of the library's own objects, which C holds as it is.</summary>
internal sealed class Held<T>(T value) : Held
{
    public T Value => value;
}
