using System.Reflection;
using System.Runtime.CompilerServices;

namespace RfddlFast.Tests;

/// <summary>The heap bytes of everything that an object reaches, found by allocating a twin of each part.</summary>
internal static class Footprint
{
    public static long Of(object root, object[] except)
    {
        var seen = new HashSet<object>(except, ReferenceEqualityComparer.Instance);
        long Visit(object value)
        {
            Type type = value?.GetType();
            if (value is null or Pointer || type.IsPrimitive || type.IsEnum || (!type.IsValueType && !seen.Add(value)))
                return 0;
            long own = type.IsValueType ? 0 : Math.Min(SizeOfTwin(value), SizeOfTwin(value));
            return own + type.GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic).Sum(field => Visit(field.GetValue(value)));
        }

        return Visit(root);
    }

    // The first twin of a type may also fill reflection's caches.
    private static long SizeOfTwin(object value)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        GC.KeepAlive(value is Array array ? array.Clone() : RuntimeHelpers.GetUninitializedObject(value.GetType()));
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }
}
