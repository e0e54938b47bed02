using System.Text;

namespace SimOpt.Files;

/// <summary>
/// Gives names that look alike one spelling: no-break spaces are made plain, and the accents that macOS keeps apart are
/// composed. <see cref="string.Normalize()"/> cannot do this, since it does nothing in the tool, which runs without
/// ICU.
/// </summary>
internal static class Spelling
{
    // Hangul syllables compose by arithmetic (The Unicode Standard, section 3.12).
    private const int FirstSyllable = 0xAC00,
        LastSyllable = 0xD7A3,
        FirstLead = 0x1100,
        FirstVowel = 0x1161,
        BeforeTails = 0x11A7;
    private const int Leads = 19,
        Vowels = 21,
        Tails = 28;

    /// <summary>
    /// For each combining mark, pairs of a letter and that letter with the mark, for Latin, Greek, Cyrillic and kana.
    /// </summary>
    private static readonly Dictionary<char, string> Pairs = new()
    {
        ['\u0300'] = "AÀEÈIÌOÒUÙaàeèiìoòuùЕЀИЍеѐиѝÂẦâầĂẰăằÊỀêềÔỒôồƠỜơờƯỪưừYỲyỳ",
        ['\u0301'] =
            "AÁEÉIÍOÓUÚYÝaáeéiíoóuúyýCĆcćLĹlĺNŃnńRŔrŕSŚsśZŹzźΑΆΕΈΗΉΙΊΟΌΥΎΩΏϊΐαάεέηήιίϋΰοόυύωώГЃКЌгѓкќÂẤâấĂẮăắÊẾêếÔỐôốƠỚơớƯỨ"
            + "ưứ",
        ['\u0302'] = "AÂEÊIÎOÔUÛaâeêiîoôuûCĈcĉGĜgĝHĤhĥJĴjĵSŜsŝWŴwŵYŶyŷẠẬạậẸỆẹệỌỘọộ",
        ['\u0303'] = "AÃNÑOÕaãnñoõIĨiĩUŨuũÂẪâẫĂẴăẵEẼeẽÊỄêễÔỖôỗƠỠơỡƯỮưữYỸyỹ",
        ['\u0304'] = "AĀaāEĒeēIĪiīOŌoōUŪuū",
        ['\u0306'] = "AĂaăEĔeĕGĞgğIĬiĭOŎoŏUŬuŭУЎИЙийуўẠẶạặ",
        ['\u0307'] = "CĊcċEĖeėGĠgġIİZŻzż",
        ['\u0308'] = "AÄEËIÏOÖUÜaäeëiïoöuüyÿYŸΙΪΥΫιϊυϋЕЁІЇеёії",
        ['\u0309'] = "AẢaảÂẨâẩĂẲăẳEẺeẻÊỂêểIỈiỉOỎoỏÔỔôổƠỞơởUỦuủƯỬưửYỶyỷ",
        ['\u030A'] = "AÅaåUŮuů",
        ['\u030B'] = "OŐoőUŰuű",
        ['\u030C'] = "CČcčDĎdďEĚeěLĽlľNŇnňRŘrřSŠsšTŤtťZŽzž",
        ['\u031B'] = "OƠoơUƯuư",
        ['\u0323'] = "AẠaạEẸeẹIỊiịOỌoọƠỢơợUỤuụƯỰưựYỴyỵ",
        ['\u0326'] = "SȘsșTȚtț",
        ['\u0327'] = "CÇcçGĢgģKĶkķLĻlļNŅnņRŖrŗSŞsşTŢtţ",
        ['\u0328'] = "AĄaąEĘeęIĮiįUŲuų",
        ['\u3099'] =
            "かがきぎくぐけげこごさざしじすずせぜそぞただちぢつづてでとどはばひびふぶへべほぼうゔゝゞカガキギクグケゲコゴサザ"
            + "シジスズセゼソゾタダチヂツヅテデトドハバヒビフブヘベホボウヴワヷヰヸヱヹヲヺ",
        ['\u309A'] = "はぱひぴふぷへぺほぽハパヒピフプヘペホポ",
    };

    /// <summary>The text without the spaces, zero-width marks and marks of writing direction at its ends.</summary>
    public static string Trim(string text)
    {
        static bool IsInvisible(char c) =>
            char.IsWhiteSpace(c) || c is '\0' or '\uFEFF' or '\u200B' or '\u200E' or '\u200F';
        var (start, end) = (0, text.Length);
        while (start < end && IsInvisible(text[start]))
            start++;
        while (start < end && IsInvisible(text[end - 1]))
            end--;
        return text[start..end];
    }

    public static string Canonical(string text)
    {
        if (Ascii.IsValid(text))
            return text;
        var spelt = new StringBuilder(text.Length);
        foreach (var letter in text)
        {
            if (!char.IsAscii(letter) && spelt.Length > 0 && Compose(spelt[^1], letter) is { } composed)
                spelt[^1] = composed;
            else
                spelt.Append(letter is '\u00A0' or '\u202F' ? ' ' : letter);
        }

        return spelt.ToString();
    }

    private static char? Compose(char letter, char mark)
    {
        if (Pairs.TryGetValue(mark, out var pairs))
            return pairs.IndexOf(letter, StringComparison.Ordinal) is >= 0 and var at && at % 2 == 0
                ? pairs[at + 1]
                : null;
        if (letter - FirstLead is >= 0 and < Leads && mark - FirstVowel is >= 0 and < Vowels)
            return (char)(FirstSyllable + ((letter - FirstLead) * Vowels + mark - FirstVowel) * Tails);
        var lacksTail = (int)letter is >= FirstSyllable and <= LastSyllable && (letter - FirstSyllable) % Tails == 0;
        return lacksTail && mark - BeforeTails is > 0 and < Tails ? (char)(letter + mark - BeforeTails) : null;
    }
}
