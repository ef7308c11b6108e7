using RfddlFast.Data.Errors;

namespace RfddlFast.Data;

/// <summary>Lets a program put its own names for the options, such as its flags, in the readers' errors and warnings.</summary>
public static class DataMessages
{
    /// <summary>Does some work, whose messages name options in the caller's words. Other threads' are not affected.</summary>
    /// <param name="nameOption">
    /// Words a member of <see cref="DatasetOptions"/>, given its name and the value that a message advises for it. That is
    /// null for none, true, a count, a value of an enum, or a column's name or number as a string.
    /// </param>
    /// <param name="work">What reads the data.</param>
    public static T WithOptionNames<T>(Func<string, object?, string> nameOption, Func<T> work)
    {
        ArgumentNullException.ThrowIfNull(nameOption);
        ArgumentNullException.ThrowIfNull(work);
        return OptionNames.WordedBy(nameOption, work);
    }
}
