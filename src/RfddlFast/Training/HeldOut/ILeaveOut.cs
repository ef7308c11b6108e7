using RfddlFast.LinearAlgebra;

namespace RfddlFast.Training;

/// <summary>Ridge regression from the scaled samples, judged on samples that it is made to forget.</summary>
internal interface ILeaveOut
{
    /// <summary>The ridges are 10⁻², 10⁻¹·⁷⁵ … 10¹·⁵.</summary>
    const int Ridges = 15;

    static double RidgeAt(int index) => Math.Pow(10, -2 + 0.25 * index);

    void Layout(Workspace workspace);

    /// <summary>Whether a row that is left out still has a class to go to.</summary>
    bool KeepsClass(int row);

    /// <summary>Gives the space its ridge, half the one with the least held-out squared error on H.</summary>
    void ChooseRidge(SampleSpace space);

    /// <summary>Turns the fits of <paramref name="targets"/>, N × c, into held-out ones.</summary>
    void HoldOut(SampleSpace space, Matrix targets, Matrix fits);

    /// <summary>Writes the length of what is left of each sample when the others reconstruct it.</summary>
    void MeasureUnexplained(SampleSpace space, Span<double> lengths);
}
