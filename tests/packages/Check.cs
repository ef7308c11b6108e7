/// <summary>Ends the program at the first claim that is false.</summary>
internal static class Check
{
    public static void That(bool holds, string claim)
    {
        Console.WriteLine($"{(holds ? "ok" : "FAILED")}: {claim}");
        if (!holds)
            Environment.Exit(1);
    }

    public static void Throws<TException>(Action action, string words)
        where TException : Exception
    {
        try
        {
            action();
        }
        catch (TException failure)
        {
            That(failure.Message.Contains(words), $"\"{failure.Message}\" says \"{words}\"");
            return;
        }

        That(false, $"there is a {typeof(TException).Name} that says \"{words}\"");
    }
}
