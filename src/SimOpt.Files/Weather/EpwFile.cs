using System.Globalization;

namespace SimOpt.Files;

/// <summary>Reads the air temperatures in an EnergyPlus weather file.</summary>
internal static class EpwFile
{
    private const int TemperatureField = 6;
    private const double MissingTemperature = 99.9;

    private const string Layout =
        "A row of EPW begins with the year, month, day, hour from 1 to 24, minute, flags and temperature.";

    /// <summary>Each row's temperature, at the start of the hour that the row ends.</summary>
    /// <exception cref="InputException">A row cannot be read, or there is none.</exception>
    public static List<DatedValue> Read(string path, Reading reading)
    {
        var lines = reading.Text(path, Limits.TableBytes).ReplaceLineEndings("\n").Split('\n');
        var rows = new List<DatedValue>();
        var isHeader = true;
        foreach (var (index, line) in lines.Index())
        {
            var fields = line.Split(',', TemperatureField + 2).Select(field => field.Trim().Trim('"')).ToArray();
            isHeader &= WholeNumber(fields[0]) is null;
            if (isHeader || fields.All(field => field.Trim(',').Length == 0))
                continue;
            if (fields.Length <= TemperatureField || HourOf(fields) is not { } hour)
                reading.Problems.Add(path, index + 1, $"{Wording.Quote(line)} is not an hour of weather.", Layout);
            else if (TemperatureOf(fields[TemperatureField]) is not { } celsius)
                reading.Problems.Add(
                    path,
                    index + 1,
                    $"The temperature {Wording.Quote(fields[TemperatureField])} is not a number.",
                    "Write 99.9 if it is missing."
                );
            else
                rows.Add(new DatedValue(hour, celsius, index + 1));
        }

        reading.Problems.ThrowIfAny();
        return rows.Exists(row => !row.IsMissing)
            ? rows
            : throw new InputException(path, null, "The file holds no temperature.", Layout);
    }

    private static int? WholeNumber(string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : null;

    private static double? TemperatureOf(string text) =>
        text.Length == 0 ? double.NaN
        : !Numbers.TryParse(text, out var celsius) ? null
        : celsius == MissingTemperature ? double.NaN
        : celsius;

    private static DateTime? HourOf(string[] fields)
    {
        if (
            fields[..4].Select(WholeNumber).ToArray()
            is not [
                >= 0
                and < 9000
                and var year,
                >= 1
                and <= 12
                and var month,
                >= 1
                and var day,
                >= 1
                and <= 24
                and var hour,
            ]
        )
            return null;

        // Files of a typical year may give any number as the year, even 0. Adding 400 keeps the leap years.
        var datedYear = year == 0 ? 400 : year;
        return day <= DateTime.DaysInMonth(datedYear, month)
            ? new DateTime(datedYear, month, day).AddHours(hour - 1)
            : null;
    }
}
