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
            IEnumerable<object> elements = value is Array array && !type.GetElementType().IsPrimitive ? array.Cast<object>() : [];
            return own + FieldsOf(type).Select(field => field.GetValue(value)).Concat(elements).Sum(Visit);
        }

        return Visit(root);
    }

    // Reflection leaves out the private fields of base classes.
    private static IEnumerable<FieldInfo> FieldsOf(Type type) => type is null
        ? []
        : type.GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly)
            .Concat(FieldsOf(type.BaseType));

    // The first twin of a type may also fill reflection's caches.
    private static long SizeOfTwin(object value)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        GC.KeepAlive(value is Array array ? array.Clone() : RuntimeHelpers.GetUninitializedObject(value.GetType()));
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }
}
