#include "headings.hpp"

#include "thermarover/core/text.hpp"

#include <algorithm>
#include <cctype>

namespace thermarover::ambient {
namespace {

constexpr double luxPerFootCandle = 10.7639;

/// Turns "zoneTemp_°C" into " zone temp deg c ": words in lower case, each with a blank on both sides.
std::string spacedWords(std::string_view heading) {
    std::string words = " ";
    unsigned char previous = 0;
    for (const char character : heading) {
        const auto byte = static_cast<unsigned char>(character);
        const bool isAscii = byte < 0x80;
        if (character == '%') {
            words += " % ";
        } else if (isAscii && std::isalnum(byte) == 0) {
            words += ' ';
        } else {
            const bool startsCamelCaseWord = std::isupper(byte) != 0 && std::islower(previous) != 0;
            if (startsCamelCaseWord) {
                words += ' ';
            }
            words += character;
        }
        previous = byte;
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

/// A blank at either end of a wanted text makes it match only at that end of a word.
bool hasAny(const std::string& words, std::initializer_list<std::string_view> wanted) {
    return std::any_of(wanted.begin(), wanted.end(),
                       [&](std::string_view word) { return words.find(word) != std::string::npos; });
}

/// The unit of an air speed, in m/s.
double speedUnitIn(const std::string& words) {
    if (hasAny(words, {" fpm ", " ft min "})) {
        return 0.00508;
    }
    if (hasAny(words, {" km h "})) {
        return 1 / 3.6;
    }
    if (hasAny(words, {" mph "})) {
        return 0.44704;
    }
    if (hasAny(words, {" cm s "})) {
        return 0.01;
    }
    if (hasAny(words, {" ft s "})) {
        return 0.3048;
    }
    return 1;
}

ColumnMeaning temperatureColumnOf(const std::string& words) {
    // A lone letter is a unit only at the end, since a sensor may be called "Temp F block".
    if (hasAny(words, {" deg f ", " degf ", " fahrenheit ", " temp f lgr "}) || words.ends_with(" f ")) {
        return {.factor = 1 / 1.8, .offset = -32 / 1.8};
    }
    if (hasAny(words, {" kelvin "}) || words.ends_with(" k ")) {
        return {.offset = -273.15};
    }
    return {.unitKnown = hasAny(words, {" c ", " degc ", " celsius "})};
}

} // namespace

std::optional<ColumnMeaning> meaningOf(std::string_view heading) {
    const std::string words = spacedWords(heading);
    // These headings would otherwise pass for a temperature or a relative humidity.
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
        if (hasAny(words, {" lum ft", " fc "})) {
            return ColumnMeaning{Quantity::Light, luxPerFootCandle};
        }
        return ColumnMeaning{Quantity::Light};
    }
    if (hasAny(words, {" air speed", " airspeed", " air velocity", " luftgeschw"})) {
        return ColumnMeaning{Quantity::AirSpeed, speedUnitIn(words)};
    }
    if (hasAny(words, {"temp", " deg c ", " deg f ", " degc ", " degf ", " celsius ", " fahrenheit ", "温度"})) {
        return temperatureColumnOf(words);
    }
    return std::nullopt;
}

bool isTimeHeading(std::string_view heading) {
    return hasAny(spacedWords(heading), {" date", " time", " datum", "zeit", " fecha "});
}

bool isRoomHeading(std::string_view heading) {
    const std::string words = spacedWords(heading);
    return !meaningOf(heading) && hasAny(words, {" room ", " zone ", " location ", " raum "});
}

} // namespace thermarover::ambient
