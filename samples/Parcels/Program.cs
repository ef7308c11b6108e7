// Says how some parcels should travel. The argument is a model that was trained on parcels.csv, whose rows are made up.
using RfddlFast;
using RfddlFast.Inputs;

if (args is not [string path] || !File.Exists(path))
{
    Console.Error.WriteLine("Usage: Parcels MODEL");
    return 2;
}

RfddlModel<string> model = Rfddl.Load<string>(path);
var record = RecordBuffer.For(model);
var parcels = new RecordReader<Parcel>(record)
    .Number("weight", parcel => parcel.Kilograms)
    .Number("distance", parcel => parcel.Kilometres)
    .Number("fragile", parcel => parcel.IsFragile)
    .Category("service", parcel => parcel.Service)
    .Category("region", parcel => parcel.Region);

Parcel[] waiting =
[
    new(1.5, 8, false, Service.Standard, "north"),
    new(2.5, null, false, Service.Express, "islands"),
    new(24, 60, true, Service.Economy, "west"),
];
foreach (Parcel parcel in waiting)
    Console.WriteLine(model.Predict(parcels.Read(parcel)));
foreach (string warning in record.Warnings)
    Console.Error.WriteLine(warning);
return 0;

internal enum Service { Economy, Standard, Express }

internal sealed record Parcel(double Kilograms, int? Kilometres, bool IsFragile, Service Service, string? Region);
