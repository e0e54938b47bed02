namespace SimOpt.Files;

/// <summary>Sorts the keys of a URDB tariff, so that none that may bear on a bill is passed over in silence.</summary>
internal static class UrdbKeys
{
    private static readonly string[] Honoured = Words(
        """
        energyratestructure energyweekdayschedule energyweekendschedule fueladjustmentsmonthly
        demandratestructure demandweekdayschedule demandweekendschedule demandrateunit demandunits demandwindow
        flatdemandstructure flatdemandmonths flatdemandunit lookbackpercent lookbackrange lookbackmonths
        fixedmonthlycharge fixedchargefirstmeter fixedchargeunits
        mincharge minchargeunits minmonthlycharge annualmincharge
        """
    );

    /// <summary>
    /// They describe the tariff, concern energy that is sold back, or only serve a key that is named.
    /// </summary>
    private static readonly string[] Idle = Words(
        """
        label name utility eiaid sector country description source sourceparent uri approved is_default revisions
        startdate enddate supersedes supercedes latest_update servicetype phasewiring
        voltagecategory voltageminimum voltagemaximum peakkwcapacityhistory peakkwhusagehistory
        usenetmetering dgrules coincidentrateschedule coincidentrateunit
        """
    );

    private static readonly (string Keys, string Meaning)[] LeftOut =
    [
        ("coincidentratestructure", "The charge on demand at the time of the grid's own peak"),
        ("demandreactivepowercharge", "The charge on reactive power"),
        ("demandratchetpercentage", "The ratchet with a percentage for each month"),
        ("fixedchargeeaaddl", "The lower fixed charge for further meters"),
        (
            "energyattrs demandattrs fixedattrs energykeyvals demandkeyvals fixedkeyvals",
            "What is listed only as text, such as discounts and riders,"
        ),
        ("energycomments demandcomments basicinformationcomments", "Any term that stands only in the comments"),
        (
            "peakkwcapacitymin peakkwcapacitymax peakkwhusagemin peakkwhusagemax",
            "The limit on which customers may use the tariff"
        ),
    ];

    /// <summary>A sentence for each kind of key that holds something, and that no bill includes.</summary>
    public static IEnumerable<string> NotHonoured(UrdbValue tariff)
    {
        var others = tariff
            .Keys()
            .Where(key => !Honoured.Contains(key.Name) && !Idle.Contains(key.Name) && !key.Value.IsBlank);
        string MeaningOf(string key) =>
            Array.Find(LeftOut, kind => Words(kind.Keys).Contains(key)).Meaning
            ?? "What stands under a key that SimOpt does not know";
        string Named((string Name, UrdbValue Value) key) =>
            Numbers.TryParse(key.Value.Text, out _) ? $"{key.Name} {key.Value.Text}" : key.Name;
        return others
            .GroupBy(key => MeaningOf(key.Name))
            .Select(kind => $"{kind.Key} is left out ({Wording.List(kind.Select(Named))}).");
    }

    private static string[] Words(string text) =>
        text.Split((char[])[' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
}
