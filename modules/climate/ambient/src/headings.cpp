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
        } else if (character == '*' || character == '?') {
            words += " deg "; // Programs put these where they cannot write a degree sign.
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

ColumnMeaning temperatureColumnOf(std::string_view heading, const std::string& words) {
    // A lone letter is a unit only in brackets or at the end, since a sensor may be called "Temp F block".
    const auto hasLetter = [&](const std::string& letter) {
        return words.ends_with(" " + letter + " ") ||
               hasAny(lowerCase(heading), {"(" + letter + ")", "[" + letter + "]"});
    };
    if (hasAny(words, {" deg f ", " degf ", " fahrenheit ", " temp f lgr ", " tempf "}) || hasLetter("f")) {
        return {.factor = 1 / 1.8, .offset = -32 / 1.8};
    }
    if (hasAny(words, {" deg c ", " degc ", " celsius "})) {
        return {};
    }
    if (hasAny(words, {" kelvin "}) || hasLetter("k")) {
        return {.offset = -273.15};
    }
    return {.unitKnown = hasAny(words, {" c ", " tempc "})};
}

std::optional<ColumnMeaning> carbonDioxideColumnOf(const std::string& words) {
    if (hasAny(words, {" mg ", " kg ", " g "})) {
        return std::nullopt; // A mass, or an emission.
    }
    if (hasAny(words, {" ppb "})) {
        return ColumnMeaning{Quantity::CarbonDioxide, 1e-3};
    }
    if (hasAny(words, {" % ", " percent "})) {
        return ColumnMeaning{Quantity::CarbonDioxide, 1e4};
    }
    return ColumnMeaning{Quantity::CarbonDioxide};
}

std::optional<ColumnMeaning> lightColumnOf(const std::string& words) {
    if (hasAny(words, {" w m", " % ", " kwh ", " status ", " switch "})) {
        return std::nullopt;
    }
    if (hasAny(words, {" lum ft", " fc "})) {
        return ColumnMeaning{Quantity::Light, luxPerFootCandle};
    }
    return ColumnMeaning{Quantity::Light, hasAny(words, {" klx ", " klux "}) ? 1000.0 : 1.0};
}

std::optional<ColumnMeaning> quantityIn(std::string_view heading, const std::string& words) {
    if (hasAny(words, {" co2", " carbon dioxide"}) || (hasAny(words, {" ppm "}) && !hasAny(words, {"voc ", " co "}))) {
        return carbonDioxideColumnOf(words);
    }
    if (hasAny(words, {" rh ", " hum ", " humid", " humed", "feucht", " umid", " rf ", "湿度"})) {
        return ColumnMeaning{.quantity = Quantity::Humidity, .unitKnown = hasAny(words, {" % "})};
    }
    if (hasAny(words, {" lux ", " lx ", " klx ", " klux ", " light ", " illumin", " lum ft"})) {
        return lightColumnOf(words);
    }
    if (hasAny(words, {" air speed", " airspeed", " air velocity", " luftgeschw"})) {
        return ColumnMeaning{Quantity::AirSpeed, speedUnitIn(words)};
    }
    if (hasAny(words, {"temp", " deg c ", " deg f ", " degc ", " degf ", " celsius ", " fahrenheit ", "温度"})) {
        return temperatureColumnOf(heading, words);
    }
    return std::nullopt;
}

} // namespace

bool isDerivedHeading(std::string_view heading) {
    return hasAny(spacedWords(heading),
                  {" dew",         "taupunkt",    " rosée ",    " dpt ",  " dp ",       " td ",       " vpd ",
                   " ratio ",      " absolut",    " abs ",      " g m",   " g kg ",     " wet ",      " wetbulb",
                   " wbgt ",       " heat index", " humidex ",  " feels", " apparent ", " chill",     " frost ",
                   " setpoint",    " set ",       " settemp",   " sp ",   " soll",      " consigne ", " target ",
                   " desired ",    " limit",      " threshold", " alarm", " offset ",   " delta ",    " diff ",
                   " difference ", " color ",     " colour ",   " batt",  " tempo ",    " temps "});
}

std::optional<ColumnMeaning> meaningOf(std::string_view heading) {
    // These headings would otherwise pass for a temperature or a relative humidity.
    if (isDerivedHeading(heading)) {
        return std::nullopt;
    }
    const std::string words = spacedWords(heading);
    std::optional<ColumnMeaning> meaning = quantityIn(heading, words);
    if (meaning) {
        const bool isElsewhere =
            hasAny(words, {" outdoor",   " outside ", " out ",       " oat ",     " oa ",      " exterior",
                           " extérieur", " außen",    " aussen",     " buiten",   " weather ", " supply ",
                           " return ",   " duct ",    " discharge ", " exhaust ", " vorlauf",  " rücklauf",
                           " water ",    " cpu ",     " pcb ",       "室外"});
        const bool isExtreme = meaning->quantity != Quantity::AirSpeed &&
                               hasAny(words, {" min ", " max ", " minimum ", " maximum ", " std ", " stdev "});
        meaning->isSecondary = isElsewhere || isExtreme;
    }
    return meaning;
}

std::vector<std::string> usualHeadings() {
    return {"temperature (°C)", "temperature (°F)", "temperature (K)", "humidity (%)",    "CO2 (ppm)",
            "CO2 (%)",          "light (lx)",       "light (fc)",      "air speed (m/s)", "air speed (fpm)"};
}

std::string headingOf(const ColumnMeaning& meaning) {
    for (const std::string& heading : usualHeadings()) {
        const ColumnMeaning usual = *meaningOf(heading);
        if (usual.quantity == meaning.quantity && usual.factor == meaning.factor && usual.offset == meaning.offset) {
            return heading;
        }
    }
    return quantityNames(meaning.quantity);
}

std::optional<Label> labelOf(std::string_view heading) {
    const std::string words = spacedWords(heading);
    if (const auto label = labelNames.find(trimmed(words))) {
        return label;
    }
    if (meaningOf(heading) || isDerivedHeading(heading)) {
        return std::nullopt;
    }
    const auto isAnyOf = [&](std::initializer_list<std::string_view> wanted) {
        return std::ranges::find(wanted, trimmed(words)) != wanted.end();
    };
    if (isAnyOf({"state", "wert", "messwert", "reading", "valeur"})) {
        return Label::Value;
    }
    if (isAnyOf({"units", "einheit", "unité", "uom"})) {
        return Label::Unit;
    }
    if (isAnyOf({"parameter", "metric", "measurement", "variable", "field", "type", "sensor type", "messgröße"})) {
        return Label::Quantity;
    }
    if (hasAny(words, {" room ", " zone ", " location ", " raum "}) && !hasAny(words, {" time "})) {
        return Label::Room;
    }
    if (isAnyOf({"id", "name", "point", "tag", "node"}) ||
        hasAny(words, {" sensor", " device", " logger", " probe ", " channel ", " serial ", " entity ", " mac ",
                       " station ", " gerät", " fühler", " capteur "})) {
        return Label::Sensor;
    }
    return std::nullopt;
}

bool isIdHeading(std::string_view heading) {
    return heading == "#" || hasAny(spacedWords(heading),
                                    {" id ", " serial ", " s n ", " no ", " nr ", " number ", " record ", " index "});
}

bool isTimeHeading(std::string_view heading) {
    return hasAny(spacedWords(heading), {" date", " time", " datum", "zeit", " fecha "});
}

} // namespace thermarover::ambient
