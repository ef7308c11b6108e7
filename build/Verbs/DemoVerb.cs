namespace RfddlFast.Build.Verbs;

internal static class DemoVerb
{
    public static int Run() => new Project("samples/Demo").HandOver(Checkout.PathOf("samples"));
}
