#include "headings.hpp"

#include "thermarover/core/text.hpp"

#include <algorithm>

namespace thermarover::ambient {
namespace {

/// In lower case, with a blank round each word and each sign of a unit.
std::string spacedWords(std::string_view heading) {
    std::string words = " ";
    for (std::size_t i = 0; i < heading.size(); ++i) {
        const auto letter = static_cast<unsigned char>(heading[i]);
        const bool newWord =
            i > 0 && std::isupper(letter) != 0 && std::islower(static_cast<unsigned char>(heading[i - 1])) != 0;
        words += letter == '%'                                ? " % "
                 : letter < 0x80 && std::isalnum(letter) == 0 ? " "
                                                              : std::string(newWord ? " " : "") + heading[i];
    }
    words = foldedCase(words + " ");
    for (const auto& [sign, plain] : {std::pair<std::string_view, const char*>("°", " deg "),
                                      {"º", " deg "},
                                      {"℃", " deg c "},
                                      {"℉", " deg f "},
                                      {"₂", "2"},
                                      {"（", " "},
                                      {"）", " "},
                                      {"\u00A0", " "},
                                      {"  ", " "}}) {
        for (auto at = words.find(sign); at != std::string::npos; at = words.find(sign)) {
            words.replace(at, sign.size(), plain);
        }
    }
    return words;
}

bool hasAny(const std::string& words, std::initializer_list<std::string_view> wanted) {
    return std::any_of(wanted.begin(), wanted.end(),
                       [&](std::string_view word) { return words.find(word) != std::string::npos; });
}

} // namespace

std::optional<ColumnMeaning> meaningOf(std::string_view heading) {
    const std::string words = spacedWords(heading);
    if (hasAny(words,
               {" dew", "taupunkt", " rosée ", " ratio ", " absolut", " setpoint", " set point", " sp ", " sollwert",
                " wet ", " heat index", " alarm", " batt", " tempo ", " temps ", " g m", " g kg "})) {
        return std::nullopt;
    }
    if (hasAny(words, {" co2", " carbon dioxide"}) || (hasAny(words, {" ppm "}) && !hasAny(words, {"voc ", " co "}))) {
        return ColumnMeaning{Quantity::CarbonDioxide};
    }
    if (hasAny(words, {" rh ", " hum ", " humid", " humed", "feucht", " umid", " rf ", "湿度"})) {
        return ColumnMeaning{Quantity::Humidity};
    }
    if (hasAny(words, {" lux ", " lx ", " light ", " illumin", " lum ft"})) {
        return ColumnMeaning{Quantity::Light, hasAny(words, {" lum ft", " fc "}) ? 10.7639 : 1};
    }
    if (hasAny(words, {" air speed", " airspeed", " air velocity", " luftgeschw"})) {
        return ColumnMeaning{Quantity::AirSpeed, hasAny(words, {" fpm ", " ft min "}) ? 0.00508
                                                 : hasAny(words, {" km h "})          ? 1 / 3.6
                                                 : hasAny(words, {" mph "})           ? 0.44704
                                                 : hasAny(words, {" cm s "})          ? 0.01
                                                 : hasAny(words, {" ft s "})          ? 0.3048
                                                                                      : 1};
    }
    if (!hasAny(words, {"temp", " deg c ", " deg f ", " degc ", " degf ", " celsius ", " fahrenheit ", "温度"})) {
        return std::nullopt;
    }
    // A lone letter is a unit only at the end, since a sensor may be called "Temp F block".
    if (hasAny(words, {" deg f ", " degf ", " fahrenheit ", " temp f lgr "}) || words.ends_with(" f ")) {
        return ColumnMeaning{Quantity::Temperature, 1 / 1.8, -32 / 1.8};
    }
    if (hasAny(words, {" kelvin "}) || words.ends_with(" k ")) {
        return ColumnMeaning{Quantity::Temperature, 1, -273.15};
    }
    return ColumnMeaning{.unitKnown = hasAny(words, {" c ", " degc ", " celsius "})};
}

bool namesTimes(std::string_view heading) {
    return hasAny(spacedWords(heading), {" date", " time", " datum", "zeit", " fecha "});
}

bool namesRooms(std::string_view heading) {
    const std::string words = spacedWords(heading);
    return !meaningOf(heading) && hasAny(words, {" room ", " zone ", " location ", " raum "});
}

} // namespace thermarover::ambient
