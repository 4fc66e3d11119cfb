#include "sun.hpp"

#include "thermarover/core/geometry.hpp"
#include "thermarover/core/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>

namespace thermarover {
namespace {

constexpr int leapYearHours = 8784;
constexpr int leapDayStart = 59 * 24;

/// In a leap year; negative for no such date.
int dayOfYear(int month, int day) {
    const std::chrono::year_month_day date = std::chrono::year(2000) / month / day;
    return date.ok()
               ? static_cast<int>(
                     (std::chrono::sys_days(date) - std::chrono::sys_days(std::chrono::year(2000) / 1 / 1)).count())
               : -1;
}

/// Of a clear sky, after Swinbank.
double infraredAt(double air) {
    return 5.31e-13 * std::pow(air + energy::freezing, 6);
}

struct EpwColumn {
    std::size_t place;
    double Weather::Hour::*member;
    double least;
    double most; ///< The format's marks for a missing value lie above.
    const char* name;
};

constexpr std::array<EpwColumn, 6> epwColumns{{{6, &Weather::Hour::air, -70, 70, "air temperature"},
                                               {9, &Weather::Hour::pressure, 31'000, 120'000, "pressure"},
                                               {12, &Weather::Hour::skyInfrared, 50, 1000, "sky's infrared"},
                                               {14, &Weather::Hour::directNormal, 0, 1500, "direct radiation"},
                                               {15, &Weather::Hour::diffuse, 0, 1500, "diffuse radiation"},
                                               {21, &Weather::Hour::wind, 0, 60, "wind"}}};

/// A spreadsheet may have saved the file, with semicolons and decimal commas, or with quotes.
class EpwRow {
public:
    explicit EpwRow(std::string_view line)
        : cells_(splitAt(line, std::ranges::count(line, ';') > 4    ? ';'
                               : std::ranges::count(line, '\t') > 4 ? '\t'
                                                                    : ',')) {}

    std::size_t size() const { return cells_.size(); }
    std::string_view text(std::size_t place) const {
        const std::string_view cell = place < cells_.size() ? cells_[place] : "";
        return cell.size() > 1 && cell.front() == '"' && cell.back() == '"' ? cell.substr(1, cell.size() - 2) : cell;
    }
    std::optional<double> number(std::size_t place, double least, double most) const {
        const auto value = parseTypedNumber(text(place));
        return value && *value >= least && *value <= most ? value : std::nullopt;
    }

private:
    std::vector<std::string_view> cells_;
};

/// Returns the elevation.
double readLocation(const EpwRow& row, Weather& weather) {
    // From the end, since a place's name may hold a comma.
    std::size_t end = row.size();
    while (end > 0 && row.text(end - 1).empty()) {
        --end;
    }
    end = std::max<std::size_t>(end, 10);
    const std::array numbers{row.number(end - 4, -90, 90), row.number(end - 3, -180, 180),
                             row.number(end - 2, -12, 14)};
    if (lowerCase(row.text(0)) != "location" || !numbers[0] || !numbers[1] || !numbers[2]) {
        throw InputError({{}, "line 1"}, "there is no LOCATION with a latitude, a longitude and a time zone",
                         "Choose an EPW weather file.");
    }
    weather = {std::string(row.text(1)), *numbers[0], *numbers[1], *numbers[2]};
    return row.number(end - 1, -500, 9000).value_or(0);
}

using Readings = std::vector<std::array<std::pair<double, int>, epwColumns.size()>>;

/// The sum and the count for each hour of a leap year, since a file may have several rows an hour.
Readings readRows(std::string_view text) {
    Readings readings(leapYearHours);
    for (int line = 2; !text.empty(); ++line) {
        const EpwRow row(takeLine(text));
        if (!row.number(0, 0, 9999)) {
            continue;
        }
        const int day = dayOfYear(static_cast<int>(row.number(1, 1, 12).value_or(0)),
                                  static_cast<int>(row.number(2, 1, 31).value_or(0)));
        const auto hour = row.number(3, 1, 24);
        if (day < 0 || !hour) {
            throw InputError({{}, fmt::format("line {}", line)}, "the month, day or hour is not possible",
                             "Hours count from 1 to 24.");
        }
        for (std::size_t column = 0; column < epwColumns.size(); ++column) {
            const EpwColumn& wanted = epwColumns[column];
            if (const auto value = row.number(wanted.place, wanted.least, wanted.most)) {
                auto& [sum, count] = readings[24 * day + static_cast<int>(*hour) - 1][column];
                sum += *value;
                ++count;
            }
        }
    }
    const auto leapDay = readings.begin() + leapDayStart;
    if (std::all_of(leapDay, leapDay + 24, [](const auto& hour) { return hour[0].second == 0; })) {
        readings.erase(leapDay, leapDay + 24);
    }
    return readings;
}

/// What was read at that time of the nearest day that has it.
std::optional<double> nearestReading(const Readings& readings, int hour, std::size_t column) {
    const int hours = static_cast<int>(readings.size());
    for (int step = 0; step < 15; ++step) {
        const auto [sum, count] =
            readings[(hour + hours + 24 * (step % 2 == 0 ? step / 2 : -(step + 1) / 2)) % hours][column];
        if (count > 0) {
            return sum / count;
        }
    }
    return std::nullopt;
}

} // namespace

int Weather::hourAt(double time) const {
    const std::chrono::sys_seconds local(std::chrono::seconds(std::llround(time + 3600 * timeZone)));
    const auto midnight = std::chrono::floor<std::chrono::days>(local);
    const std::chrono::year_month_day date(midnight);
    const int hour = 24 * dayOfYear(static_cast<int>(static_cast<unsigned>(date.month())),
                                    static_cast<int>(static_cast<unsigned>(date.day()))) +
                     static_cast<int>((local - midnight).count() / 3600);
    return hour - (hours.size() < leapYearHours && hour >= leapDayStart ? 24 : 0);
}

Weather weatherOfEpw(std::string_view text, Warnings& warnings) {
    Weather weather;
    text = trimmed(text);
    const double elevation = readLocation(EpwRow(takeLine(text)), weather);
    const Readings readings = readRows(text);
    weather.hours.resize(readings.size());
    for (std::size_t column = 0; column < epwColumns.size(); ++column) {
        const EpwColumn& wanted = epwColumns[column];
        std::size_t missing = 0;
        for (int index = 0; index < std::ssize(readings); ++index) {
            Weather::Hour& hour = weather.hours[index];
            const std::optional<double> none;
            const std::array<std::optional<double>, 6> usual{
                none, 101325 * std::exp(-elevation / 8434), infraredAt(hour.air), none, none, 3};
            const auto value = nearestReading(readings, index, column);
            if (!value && !usual.at(column)) {
                throw InputError(
                    fmt::format("the {} is missing for weeks round day {} of the year", wanted.name, index / 24 + 1),
                    "Choose a weather file of a whole year.");
            }
            hour.*wanted.member = value ? *value : *usual.at(column);
            missing += readings[index][column].second == 0 ? 1 : 0;
        }
        if (missing > 0) {
            warnings.push_back(
                fmt::format("The {} is missing for {}, and is filled in.", wanted.name, counted(missing, "hour")));
        }
    }
    return weather;
}

Weather madeUpWeather() {
    Weather weather{"Made-up weather", 50, 0, 0, std::vector<Weather::Hour>(8760)};
    for (int index = 0; index < std::ssize(weather.hours); ++index) {
        const double day = index / 24.0;
        const double clear = 0.35 + 0.3 * std::sin(radians(360) * day / 6.3);
        const double air = 9.5 - 8.5 * std::cos(radians(360) * (day - 20) / 365) -
                           (1 + 5 * clear) * std::cos(radians(360) * (day - 0.15)) +
                           3 * std::sin(radians(360) * day / 17);
        const double height = std::max(0.0, energy::sunAt(weather, index)[2]);
        weather.hours[index] = {air,
                                101325,
                                infraredAt(air) * (1.2 - 0.2 * clear),
                                900 * clear * std::sqrt(height),
                                330 * (1 - clear) * height,
                                3.5};
    }
    return weather;
}

} // namespace thermarover
