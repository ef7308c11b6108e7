using RfddlFast.Model;

namespace RfddlFast.Storage;

/// <summary>The best preset's familiarity: the classes' scales, the reach of a flat sample, and any landmarks.</summary>
internal sealed class GuardSection() : Section("GARD")
{
    public override bool IsIn(DirectContent content) => content.Familiarity?.Guard is not null;

    public override void Write(SectionWriter section, DirectContent content, string[] labels)
    {
        FamiliarityGuard guard = content.Familiarity!.Guard!;
        section.WriteArray<DistanceScale>(guard.Scales);
        section.Write(guard.FlatReach);
        section.WriteFlag(guard.Landmarks is not null);
        if (guard.Landmarks is not { } landmarks)
            return;
        SharedFields.WriteScaling(section, landmarks.Scaling);
        section.WriteArray<byte>(landmarks.Points);
    }

    public override void Read(SectionReader section, ModelDraft draft)
    {
        DistanceScale[] scales = section.ReadArray<DistanceScale>();
        double flatReach = section.Read<double>();
        section.Require(
            flatReach is >= 0 and <= double.MaxValue
            && Array.TrueForAll(scales, scale => scale.Slope is >= 0 and <= float.MaxValue && float.IsFinite(scale.Intercept)),
            "holds impossible numbers");
        Landmarks? landmarks = section.ReadFlag()
            ? new(SharedFields.ReadScaling(section, Scaling.Auto), section.ReadArray<byte>())
            : null;
        draft.Guard = new(scales, landmarks, flatReach);
    }
}
