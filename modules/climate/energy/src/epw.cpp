#include "calendar.hpp"
#include "physics.hpp"
#include "sun.hpp"

#include "thermarover/core/text.hpp"
#include "thermarover/energy/weather.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace thermarover {
namespace {

/// A field of the EPW format that the heat balance uses.
struct EpwField {
    std::size_t column;
    double Weather::Hour::*member;
    double least;
    double most; ///< The format's codes for a missing value lie above this.
    const char* name;
};

constexpr std::array<EpwField, 7> epwFields{{{6, &Weather::Hour::air, -70, 70, "air temperature"},
                                             {9, &Weather::Hour::pressure, 31'000, 120'000, "pressure"},
                                             {12, &Weather::Hour::skyInfrared, 50, 1000, "sky's infrared"},
                                             {14, &Weather::Hour::directNormal, 0, 1500, "direct radiation"},
                                             {15, &Weather::Hour::diffuse, 0, 1500, "diffuse radiation"},
                                             {21, &Weather::Hour::wind, 0, 60, "wind"},
                                             {13, nullptr, 0, 1500, "global radiation"}}};
constexpr std::size_t directField = 3;
constexpr std::size_t diffuseField = 4;
constexpr std::size_t globalField = 6; ///< It only stands in for those two.

/// The format has commas, but a spreadsheet may have saved the file with semicolons or tabs.
char separatorOf(std::string_view line) {
    constexpr int maxWithinText = 4; // More of them are no longer a part of a name or a comment.
    for (const char separator : {';', '\t'}) {
        if (std::ranges::count(line, separator) > maxWithinText) {
            return separator;
        }
    }
    return ',';
}

class EpwRow {
public:
    explicit EpwRow(std::string_view line) : cells_(splitAt(line, separatorOf(line))) {}

    std::size_t size() const { return cells_.size(); }

    /// The cell without its quotes. It is empty beyond the end of the row.
    std::string_view text(std::size_t column) const {
        if (column >= cells_.size()) {
            return "";
        }
        const std::string_view cell = cells_[column];
        if (cell.size() > 1 && cell.front() == '"' && cell.back() == '"') {
            return cell.substr(1, cell.size() - 2);
        }
        return cell;
    }

    /// The cell's number, which may have a decimal comma, if it lies within the limits.
    std::optional<double> number(std::size_t column, double least, double most) const {
        const auto value = parseTypedNumber(text(column));
        if (value && *value >= least && *value <= most) {
            return value;
        }
        return std::nullopt;
    }

private:
    std::vector<std::string_view> cells_;
};

struct EpwLocation {
    std::string name;
    double latitude = 0;
    double longitude = 0;
    double timeZone = 0;
    double elevation = 0;
};

EpwLocation readLocation(const EpwRow& row) {
    // The numbers are counted from the end, since the name may hold a comma.
    constexpr std::size_t locationCells = 10;
    std::size_t end = row.size();
    while (end > 0 && row.text(end - 1).empty()) {
        --end;
    }
    end = std::max(end, locationCells);
    const auto latitude = row.number(end - 4, -90, 90);
    const auto longitude = row.number(end - 3, -180, 180);
    const auto timeZone = row.number(end - 2, -12, 14);
    const auto elevation = row.number(end - 1, -500, 9000);
    if (lowerCase(row.text(0)) != "location" || !latitude || !longitude || !timeZone) {
        throw InputError({{}, "line 1"}, "there is no LOCATION with a latitude, a longitude and a time zone",
                         "Choose an EPW weather file.");
    }
    return {std::string(row.text(1)), *latitude, *longitude, *timeZone, elevation.value_or(0)};
}

/// The values of one field in one hour, of which a file may have several.
struct HourlySum {
    double sum = 0;
    int count = 0;
};

/// By the hour of the year, and then by the index in `epwFields`.
using HourlySums = std::vector<std::array<HourlySum, epwFields.size()>>;

/// Reads all lines after the first. The year has a leap day only if the file gives a temperature on it.
HourlySums readDataRows(std::string_view text) {
    HourlySums sums(energy::leapYearHours);
    for (int line = 2; !text.empty(); ++line) {
        const EpwRow row(takeLine(text));
        const bool startsWithYear = row.number(0, 0, 9999).has_value();
        if (!startsWithYear) {
            continue;
        }
        const auto month = static_cast<int>(row.number(1, 1, 12).value_or(0));
        const auto dayOfMonth = static_cast<int>(row.number(2, 1, 31).value_or(0));
        const auto day = energy::dayOfLeapYear(month, dayOfMonth);
        const auto hourOfDay = row.number(3, 1, 24);
        if (!day || !hourOfDay) {
            throw InputError({{}, fmt::format("line {}", line)}, "the month, day or hour is not possible",
                             "Hours count from 1 to 24.");
        }
        const int hour = 24 * *day + static_cast<int>(*hourOfDay) - 1;
        for (std::size_t index = 0; index < epwFields.size(); ++index) {
            const EpwField& field = epwFields[index];
            if (const auto value = row.number(field.column, field.least, field.most)) {
                sums[hour][index].sum += *value;
                ++sums[hour][index].count;
            }
        }
    }
    const auto leapDay = sums.begin() + energy::leapDayStart;
    if (std::all_of(leapDay, leapDay + 24, [](const auto& hour) { return hour[0].count == 0; })) {
        sums.erase(leapDay, leapDay + 24);
    }
    return sums;
}

/// The share of the global radiation that is diffuse, by the clearness index (Erbs, Klein and Duffie, 1982).
double diffuseFraction(double clearness) {
    if (clearness <= 0.22) {
        return 1 - 0.09 * clearness;
    }
    if (clearness > 0.8) {
        return 0.165;
    }
    return 0.9511 + clearness * (-0.1604 + clearness * (4.388 + clearness * (-16.638 + clearness * 12.336)));
}

/// Fills in the direct and the diffuse radiation of the hours that have only the global one, as the files of many
/// weather stations do. Returns how many there were.
std::size_t splitGlobalRadiation(HourlySums& sums, const Weather& weather) {
    constexpr double extraterrestrial = 1367; // W/m².
    constexpr double lowestSun = 0.065;       // The sine of its height. Below it, all light is taken as diffuse.
    constexpr double strongestBeam = 1100;    // W/m².
    constexpr double twilight = 10;           // W/m². Files round less to nothing.
    std::size_t split = 0;
    for (int hour = 0; hour < std::ssize(sums); ++hour) {
        HourlySum& direct = sums[hour][directField];
        HourlySum& diffuse = sums[hour][diffuseField];
        const HourlySum& global = sums[hour][globalField];
        const bool isMissing = direct.count == 0 || diffuse.count == 0;
        if (global.count == 0 || (!isMissing && (direct.sum + diffuse.sum > 0 || global.sum < twilight))) {
            continue;
        }
        const double whole = global.sum / global.count;
        const double sinHeight = energy::sunAt(weather, hour)[2];
        double beam = 0;
        if (sinHeight > lowestSun) {
            beam = std::min(strongestBeam,
                            whole * (1 - diffuseFraction(whole / (extraterrestrial * sinHeight))) / sinHeight);
        }
        direct = {beam, 1};
        diffuse = {whole - beam * std::max(0.0, sinHeight), 1};
        ++split;
    }
    return split;
}

/// The value at the same time of the nearest day, within a week, that has one. Of two such days the earlier counts.
std::optional<double> nearestValue(const HourlySums& sums, int hour, std::size_t field) {
    const int year = static_cast<int>(sums.size());
    for (int days = 0; days <= 7; ++days) {
        for (const int other : {hour - 24 * days, hour + 24 * days}) {
            const HourlySum& values = sums[(other + year) % year][field];
            if (values.count > 0) {
                return values.sum / values.count;
            }
        }
    }
    return std::nullopt;
}

/// What stands in for a field that the file leaves out for weeks. Nothing does for the temperature and the sun.
std::optional<double> estimateOf(const EpwField& field, double airTemperature, double elevation) {
    constexpr double scaleHeight = 8434; // m, of the barometric formula.
    constexpr double lightBreeze = 3;    // m/s.
    if (field.member == &Weather::Hour::pressure) {
        return energy::seaLevelPressure * std::exp(-elevation / scaleHeight);
    }
    if (field.member == &Weather::Hour::skyInfrared) {
        return energy::clearSkyInfrared(airTemperature);
    }
    if (field.member == &Weather::Hour::wind) {
        return lightBreeze;
    }
    return std::nullopt;
}

} // namespace

Weather weatherOfEpw(std::string_view text, Account& account) {
    text = trimmed(text);
    const EpwLocation location = readLocation(EpwRow(takeLine(text)));
    HourlySums sums = readDataRows(text);
    Weather weather{location.name, location.latitude, location.longitude, location.timeZone};
    weather.hours.resize(sums.size());
    account.used(fmt::format("The weather of {}, for {}.", inQuotes(location.name), counted(sums.size(), "hour")));
    if (const std::size_t split = splitGlobalRadiation(sums, weather); split > 0) {
        account.guessed(fmt::format("For {} the file has only the global radiation. Its direct and diffuse parts are "
                                    "estimated from how clear the sky was.",
                                    counted(split, "hour")));
    }

    // The air temperature is the first field, so it is known when the sky's infrared has to be estimated.
    for (std::size_t index = 0; index < globalField; ++index) {
        const EpwField& field = epwFields[index];
        std::size_t missing = 0;
        for (int hour = 0; hour < std::ssize(sums); ++hour) {
            std::optional<double> value = nearestValue(sums, hour, index);
            if (!value) {
                value = estimateOf(field, weather.hours[hour].air, location.elevation);
            }
            if (!value) {
                throw InputError(
                    fmt::format("the {} is missing for weeks round day {} of the year", field.name, hour / 24 + 1),
                    "Choose a weather file of a whole year.");
            }
            weather.hours[hour].*field.member = *value;
            if (sums[hour][index].count == 0) {
                ++missing;
            }
        }
        if (missing > 0) {
            account.guessed(
                fmt::format("The {} is missing for {}, and is filled in.", field.name, counted(missing, "hour")));
        }
    }
    if (std::ranges::all_of(weather.hours,
                            [](const Weather::Hour& hour) { return hour.directNormal + hour.diffuse == 0; })) {
        account.warn("The file has no solar radiation at all, so heating comes out too high and cooling too low.");
    }
    return weather;
}

} // namespace thermarover
