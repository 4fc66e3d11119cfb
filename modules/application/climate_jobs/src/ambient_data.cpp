#include "thermarover/climate_jobs/ambient_data.hpp"

#include "thermarover/core/text.hpp"
#include "thermarover/record/record.hpp"
#include "thermarover/report/ambient_sheets.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace thermarover {
namespace {

/// Whether `name` stands in `text` as whole words, so that "Room 1" is not found in "Room 12".
bool mentions(const std::string& text, const std::string& name) {
    const auto joins = [&](std::size_t at) {
        return at < text.size() && std::isalnum(static_cast<unsigned char>(text[at])) != 0;
    };
    const auto at = text.find(name);
    return !name.empty() && at != std::string::npos && !joins(at - 1) && !joins(at + name.size());
}

Json recordFacts(const Record& record) {
    std::size_t readings = 0;
    for (const auto& each : record.series()) {
        readings += each.series.samples->size();
    }
    const auto [first, last] = *record.traits().recorded;
    return {{"kind", "record"},
            {"messages", record.size()},
            {"readings", readings},
            {"robots", record.traits().robots},
            {"simulated", record.traits().simulated},
            {"began", isoTime(first)},
            {"seconds", std::round(last - first)}};
}

bool namesRoom(const LoggerFile::Column& column, const Room& room) {
    if (column.room.empty()) {
        return mentions(foldedCase(column.heading + " " + column.sensor), foldedCase(room.name));
    }
    return foldedCase(column.room) == foldedCase(room.name) || column.room == room.id;
}

std::string warningOfUnknownRooms(const std::set<std::string>& quotedNames) {
    return fmt::format("No one room of the project is called {}, so those readings have no room yet.",
                       listed({quotedNames.begin(), quotedNames.end()}));
}

/// All of them, if no floor has that name.
Network roomsOfFloor(const Project& project, const std::string& name) {
    Network there{.rooms = project.network.rooms};
    for (const Floor& floor : project.floors) {
        if (!name.empty() && (floor.name == name || floor.id == name)) {
            std::erase_if(there.rooms, [&](const Room& room) { return room.floor != floor.id; });
        }
    }
    return there;
}

} // namespace

std::string roomOfColumn(const Network& network, const LoggerFile::Column& column) {
    // The longest name wins. Two of that length leave the room unknown.
    std::size_t longest = 0;
    std::string id;
    for (const Room& room : network.rooms) {
        if (!namesRoom(column, room)) {
            continue;
        }
        const std::size_t length = foldedCase(room.name).size();
        if (length > longest) {
            longest = length;
            id = room.id;
        } else if (length == longest) {
            id.clear();
        }
    }
    return id;
}

std::size_t addLoggerFile(Project& project, const LoggerFile& log, const LoggerPlacing& placing, Account& account) {
    std::size_t added = 0;
    std::set<std::string> unknown;
    std::set<std::tuple<std::string, Quantity, std::string>> taken;
    for (const LoggerFile::Column& column : log.columns) {
        const bool several = std::ranges::count_if(log.columns, [&](const auto& other) {
                                 return std::tie(other.quantity, other.room, other.floor, other.sensor) ==
                                        std::tie(column.quantity, column.room, column.floor, column.sensor);
                             }) > 1;
        Series series{placing.sensor,   column.kind.value_or(placing.kind),
                      column.quantity,  roomOfColumn(roomsOfFloor(project, column.floor), column),
                      column.simulated, std::make_shared<const Samples>(column.samples)};
        // The file's names count where they tell sensors apart, and in a table that Thermarover wrote.
        if (column.kind ||
            std::ranges::any_of(log.columns, [&](const auto& other) { return other.sensor != column.sensor; })) {
            series.sensor = column.sensor;
        }
        if (several) {
            series.sensor += ": " + column.heading;
        }
        if (series.room.empty() && column.room.empty()) {
            series.room = placing.room;
        } else if (series.room.empty()) {
            series.sensor += ": " + column.room;
            unknown.insert(inQuotes(column.room));
        }
        // Two columns with one heading are two probes.
        while (!taken.emplace(series.sensor, series.quantity, series.room).second) {
            series.sensor += "′";
        }
        added += addSeries(project.ambient, series);
    }
    if (!unknown.empty()) {
        account.warn(warningOfUnknownRooms(unknown));
    }
    return added;
}

std::size_t addRecordReadings(Project& project, const std::filesystem::path& record, Warnings& warnings) {
    std::size_t added = 0;
    std::set<std::string> unknown;
    for (auto& [series, name] : Record(record).series()) {
        // Building the network again can give a room another id, and a record can be of another building.
        const Room* room = project.network.findRoom(series.room);
        if (!name.empty() && (room == nullptr || room->name != name)) {
            series.room = roomOfColumn(project.network, {.room = name});
            if (series.room.empty()) {
                series.sensor += ": " + name;
                unknown.insert(inQuotes(name));
            }
        }
        added += addSeries(project.ambient, series);
    }
    if (!unknown.empty() && !project.network.rooms.empty()) {
        warnings.push_back(warningOfUnknownRooms(unknown));
    }
    return added;
}

Period periodOf(std::span<const Series> all) {
    Period period{infinity, -infinity};
    for (const Series& series : all) {
        if (!series.samples->empty()) {
            period = {std::min(period.from, series.samples->front().time),
                      std::max(period.until, series.samples->back().time)};
        }
    }
    return period;
}

void writeAmbientReport(const Project& project, std::optional<Quantity> quantity, const Period& period,
                        const std::filesystem::path& file) {
    std::vector<Quantity> present;
    std::copy_if(allQuantities.begin(), allQuantities.end(), std::back_inserter(present), [&](Quantity each) {
        return quantity.value_or(each) == each && !summariseRooms(project.ambient, each, period).empty();
    });
    if (present.empty()) {
        throw InputError("there are no such readings to report", "Add some, or choose another quantity or period.");
    }
    const Period whole = periodOf(project.ambient);
    writeAmbientSheets(project, present, {std::max(whole.from, period.from), std::min(whole.until, period.until)},
                       file);
}

std::optional<Json> describeReadings(const std::filesystem::path& file, Account& account) {
    if (isRecord(file)) {
        return recordFacts(Record(file));
    }
    if (!has({".csv", ".txt", ".tsv", ".dat", ".log", ".xlsx"}, lowerCase(file.extension().string())) ||
        !isLoggerFile(file)) {
        return std::nullopt;
    }
    const LoggerFile log = readLoggerFile(file, account);
    std::size_t gaps = 0;
    for (const LoggerFile::Column& column : log.columns) {
        gaps = std::max(gaps, gapsIn(column.samples).size());
    }
    const auto meanOf = [](const LoggerFile::Column& column) {
        double sum = 0;
        for (const Sample& sample : column.samples) {
            sum += sample.value;
        }
        return std::round(1000 * sum / static_cast<double>(column.samples.size())) / 1000;
    };
    return Json{
        {"kind", "sensor-log"},
        {"rows", log.rows},
        {"first_time", log.firstTime},
        {"last_time", log.lastTime},
        {"quantities", jsonList(log.columns, [](const auto& column) { return quantityNames(column.quantity); })},
        {"means", jsonList(log.columns, meanOf)},
        {"duplicates", log.duplicates},
        {"gaps", gaps}};
}

} // namespace thermarover
