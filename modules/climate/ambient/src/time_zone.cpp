#include "thermarover/ambient/time_zone.hpp"

#include "thermarover/ambient/timestamps.hpp"
#include "thermarover/core/text.hpp"

#include <date/tz.h>
#include <fmt/format.h>

#include <cmath>
#include <ctime>
#include <map>

namespace thermarover {
namespace {

/// By their names in lower case. Empty on a system without the database of time zones.
const std::map<std::string, const date::time_zone*>& knownZones() {
    static const auto zones = [] {
        std::map<std::string, const date::time_zone*> byName;
        try {
            for (const date::time_zone& zone : date::get_tzdb().zones) {
                if (zone.name().find('/') != std::string::npos) {
                    byName[lowerCase(zone.name())] = &zone;
                }
            }
        } catch (const std::runtime_error&) {
            byName.clear();
        }
        return byName;
    }();
    return zones;
}

} // namespace

TimeZone TimeZone::local() {
    return {"local", [](double unixTime) {
                const auto whole = static_cast<std::time_t>(std::floor(unixTime));
                std::tm calendar{};
                tzset();
                localtime_r(&whole, &calendar);
                return static_cast<double>(calendar.tm_gmtoff);
            }};
}

std::optional<TimeZone> TimeZone::named(std::string_view name) {
    const std::string lower = lowerCase(trimmed(name));
    if (lower == "local") {
        return local();
    }
    std::optional<double> fixed = offsetOfAbbreviation(lower);
    if (lower.starts_with("utc") || lower.starts_with("gmt")) {
        fixed = zoneNamedIn(lower);
    }
    if (fixed) {
        return TimeZone(nameOfOffset(*fixed), [offset = *fixed](double) { return offset; });
    }
    const auto known = knownZones().find(lower);
    if (known == knownZones().end()) {
        return std::nullopt;
    }
    return TimeZone(known->second->name(), [zone = known->second](double unixTime) {
        const date::sys_seconds time{std::chrono::seconds(std::llround(std::floor(unixTime)))};
        return static_cast<double>(zone->get_info(time).offset.count());
    });
}

std::optional<TimeZone> TimeZone::mentionedIn(std::string_view text) {
    std::string words(text);
    std::ranges::replace_if(
        words, [](char letter) { return std::string_view("()[]:=,;\"").find(letter) != std::string_view::npos; }, ' ');
    for (const std::string_view word : splitWords(words)) {
        // No zone starts with a digit, and so the dates in a text do not cost the reading of the database.
        if (word.find('/') != std::string_view::npos && std::isalpha(static_cast<unsigned char>(word.front())) != 0) {
            if (auto zone = named(word)) {
                return zone;
            }
        }
    }
    return std::nullopt;
}

std::vector<std::string> TimeZone::allNames() {
    std::vector<std::string> names;
    for (const auto& [lower, zone] : knownZones()) {
        if (!lower.starts_with("etc/")) {
            names.push_back(zone->name());
        }
    }
    return names;
}

std::vector<double> TimeZone::unixTimesOf(double clock) const {
    constexpr double day = 86400; // No clock is further from UTC, and none is set twice within two days.
    std::vector<double> times;
    for (const double offset : {offsetAt(clock - day), offsetAt(clock + day)}) {
        if ((times.empty() || times.back() != clock - offset) && offsetAt(clock - offset) == offset) {
            times.push_back(clock - offset);
        }
    }
    return times;
}

std::optional<double> offsetOfAbbreviation(std::string_view name) {
    static const std::map<std::string, double> hours{
        {"wet", 0},   {"west", 1},  {"bst", 1},    {"cet", 1},     {"cest", 2},  {"mez", 1},   {"mesz", 2},
        {"eet", 2},   {"eest", 3},  {"msk", 3},    {"sast", 2},    {"sgt", 8},   {"hkt", 8},   {"awst", 8},
        {"jst", 9},   {"kst", 9},   {"acst", 9.5}, {"acdt", 10.5}, {"aest", 10}, {"aedt", 11}, {"nzst", 12},
        {"nzdt", 13}, {"est", -5},  {"edt", -4},   {"cdt", -5},    {"mst", -7},  {"mdt", -6},  {"pst", -8},
        {"pdt", -7},  {"akst", -9}, {"akdt", -8},  {"hst", -10},   {"brt", -3}};
    const auto known = hours.find(lowerCase(name));
    if (known == hours.end()) {
        return std::nullopt;
    }
    return 3600 * known->second;
}

std::string nameOfOffset(double offset) {
    const long minutes = std::lround(std::abs(offset) / 60);
    if (minutes == 0) {
        return "UTC";
    }
    return fmt::format("UTC{}{:02}:{:02}", offset < 0 ? '-' : '+', minutes / 60, minutes % 60);
}

} // namespace thermarover
