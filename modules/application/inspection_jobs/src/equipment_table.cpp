#include "thermarover/building_jobs/floors.hpp"
#include "thermarover/core/table.hpp"
#include "thermarover/core/text.hpp"
#include "thermarover/inspection_jobs/equipment.hpp"
#include "thermarover/network/lookup.hpp"
#include "thermarover/project/floor_names.hpp"
#include "thermarover/timetable/weekly.hpp"

#include <fmt/format.h>

namespace thermarover {
namespace equipment_table {
namespace {

enum Column : std::size_t { Name, Type, Storey, RoomName, X, Y, Height, Size, Highest, Lowest, Rise };

using Kind = TableColumn::Kind;

const std::vector<TableColumn> columns{
    {{"name", "equipment", "equipment name", "asset", "asset name", "designation", "tag", "asset tag"}},
    {{"kind", "type", "category", "class", "equipment type", "asset type"}},
    {{"floor", "level", "storey", "story"}},
    {{"room", "space", "location", "room name"}},
    {{"x", "x coordinate", "easting"}, Kind::Length},
    {{"y", "y coordinate", "northing"}, Kind::Length},
    {{"height", "mounting height", "height above floor"}, Kind::Length},
    {{"size"}, Kind::Length},
    {{"highest", "limit", "max", "maximum", "max temperature", "max temp", "maximum temperature", "temperature limit",
      "upper limit"}},
    {{"lowest", "min", "minimum", "min temperature", "min temp", "minimum temperature", "lower limit"}},
    {{"greatest rise", "rise", "max rise", "maximum rise", "rise limit", "delta t", "max delta t"}},
    {{"last reading"}, Kind::Known},
    {{"read on"}, Kind::Known},
    {{"outside its limits"}, Kind::Known},
    {{"own column"}, Kind::Own}};

/// Reads the rows of one table.
class Reader {
public:
    Reader(Project& project, const std::filesystem::path& file, Account& account)
        : project_(project), table_(file, columns, account), account_(account) {
        if (!table_.has(Name) || table_.rowCount() == 0) {
            throw InputError({file}, "the table names no equipment",
                             "Give it a column \"name\", and a row for each piece.");
        }
        for (const Column column : {Highest, Lowest, Rise}) {
            fahrenheit_[column] = table_.has(column) && isFahrenheit(column);
        }
    }

    std::size_t read() {
        for (std::size_t row = 0; row < table_.rowCount(); ++row) {
            try {
                readRow(row);
            } catch (const InputError& error) {
                throw InputError(table_.sourceOf(row), error.cause(), error.remedy());
            }
        }
        if (!unplaced_.empty()) {
            account_.guessed(fmt::format("Put in the middle of their rooms, since they have no x and y: {}. Move them "
                                         "on the plan before a robot measures them.",
                                         listed(unplaced_)));
        }
        if (!roomless_.empty()) {
            account_.warn(
                fmt::format("These stand in no room, so check their coordinates and units: {}.", listed(roomless_)));
        }
        if (!heightless_.empty()) {
            account_.guessed(fmt::format("Taken to be {:g} m above the floor: {}.", usualHeight, listed(heightless_)));
        }
        return table_.rowCount();
    }

private:
    static constexpr double usualHeight = 1;

    bool isFahrenheit(Column column) {
        const std::string& unit = table_.unit(column);
        if (unit.ends_with('f') || unit.ends_with("fahrenheit") || unit.ends_with("℉")) {
            return true;
        }
        if (unit.ends_with('c') || unit.ends_with("celsius") || unit.ends_with("℃") ||
            (column == Rise && unit == "k")) {
            return false;
        }
        if (!unit.empty()) {
            throw InputError(table_.sourceOf(0), inQuotes(unit) + " is not a unit of temperature limits",
                             "Use °C or °F.");
        }
        const Choice choice{choice_key::temperatureUnit,
                            "Unit of the limits",
                            {{"c", "°C"}, {"f", "°F"}},
                            project_.thermalDisplay.fahrenheit ? "f" : "c"};
        const bool fahrenheit = account_.choose(choice) == "f";
        if (!account_.hasAnswer(choice.key)) {
            account_.guessed(fmt::format("The limits name no unit, and are read in {}.", fahrenheit ? "°F" : "°C"));
        }
        return fahrenheit;
    }

    void readLimit(std::optional<double>& limit, std::size_t row, Column column) const {
        if (!table_.has(column)) {
            return;
        }
        limit = table_.number(row, column);
        if (!limit || !fahrenheit_.at(column)) {
            return;
        }
        if (column == Rise) {
            limit = *limit / 1.8;
        } else {
            limit = ThermalDisplay{.fahrenheit = true}.celsiusOf(*limit);
        }
    }

    const Room& roomNamed(const std::string& name, const std::string& floor, Network& scratch) const {
        scratch.rooms = project_.network.rooms;
        std::erase_if(scratch.rooms, [&](const Room& room) { return !floor.empty() && room.floor != floor; });
        const auto hasNumber = [&](const Room& room) { return room.number == name; };
        if (std::ranges::count_if(scratch.rooms, hasNumber) == 1) {
            return *std::ranges::find_if(scratch.rooms, hasNumber);
        }
        return roomCalled(scratch, name);
    }

    void readPlace(Equipment& equipment, std::size_t row) {
        const auto x = table_.metres(row, X);
        const auto y = table_.metres(row, Y);
        const bool isNew = equipment.id.empty();
        if (const std::string floor = table_.text(row, Storey); !floor.empty()) {
            equipment.floor = floorCalled(project_, floor).id;
        } else if (project_.floors.size() == 1) {
            equipment.floor = project_.floors.front().id;
        }
        const std::string roomName = table_.text(row, RoomName);
        if (x.has_value() != y.has_value() || (isNew && !x && roomName.empty())) {
            throw InputError(equipment.name + " has neither a room nor both x and y", "Complete the row.");
        }
        if (!roomName.empty() && (equipment.floor.empty() || (isNew && !x))) {
            Network scratch;
            const Room& room = roomNamed(roomName, equipment.floor, scratch);
            equipment.floor = room.floor;
            equipment.place.position = room.centre;
        }
        if (equipment.floor.empty()) {
            throw InputError(equipment.name + " has no floor", "Add a column \"floor\" or \"room\".");
        }
        if (x) {
            equipment.place.position = {*x, *y};
        } else if (isNew) {
            unplaced_.push_back(equipment.name);
        }
        if (const auto height = table_.metres(row, Height)) {
            equipment.place.height = *height;
        } else if (isNew) {
            equipment.place.height = usualHeight;
            heightless_.push_back(equipment.name);
        }
    }

    void readRow(std::size_t row) {
        Equipment equipment{.name = table_.text(row, Name)};
        if (!names_.insert(foldedCase(equipment.name)).second) {
            throw InputError("an earlier row is called " + inQuotes(equipment.name) + " too",
                             "Give each a name of its own.");
        }
        const auto isIt = [&](const Equipment& known) { return foldedCase(known.name) == foldedCase(equipment.name); };
        if (const auto known = std::ranges::find_if(project_.equipment, isIt); known != project_.equipment.end()) {
            equipment = *known;
        }
        readPlace(equipment, row);
        if (table_.has(Type)) {
            equipment.kind = table_.text(row, Type);
        }
        equipment.size = table_.metres(row, Size).value_or(equipment.size);
        readLimit(equipment.limits.highest, row, Highest);
        readLimit(equipment.limits.lowest, row, Lowest);
        readLimit(equipment.limits.greatestRise, row, Rise);
        for (const auto& cell : table_.ownCells(row)) {
            const auto known =
                std::ranges::find(equipment.columns, cell.first, [](const auto& each) { return each.first; });
            if (known != equipment.columns.end()) {
                *known = cell;
            } else {
                equipment.columns.push_back(cell);
            }
        }
        if (roomOf(project_, equipment) == nullptr && !project_.network.rooms.empty()) {
            roomless_.push_back(equipment.name);
        }
        putEquipment(project_, equipment);
    }

    Project& project_;
    TextTable table_;
    Account& account_;
    std::map<Column, bool> fahrenheit_;
    std::set<std::string> names_;
    std::vector<std::string> unplaced_;
    std::vector<std::string> roomless_;
    std::vector<std::string> heightless_;
};

Spreadsheet::Cell cellOf(const std::optional<double>& value, double (ThermalDisplay::*shown)(double) const,
                         const ThermalDisplay& display) {
    if (!value) {
        return std::string();
    }
    return roundedToMillimetre((display.*shown)(*value));
}

} // namespace
} // namespace equipment_table

std::size_t importEquipment(Project& project, const std::filesystem::path& file, Account& account) {
    return equipment_table::Reader(project, file, account).read();
}

Spreadsheet equipmentTable(const Project& project) {
    using equipment_table::cellOf;
    const ThermalDisplay& display = project.thermalDisplay;
    std::vector<std::string> own;
    for (const Equipment& equipment : project.equipment) {
        for (const auto& cell : equipment.columns) {
            if (!has(own, cell.first)) {
                own.push_back(cell.first);
            }
        }
    }
    const std::string unit = fmt::format(" ({})", display.unit());
    std::vector<std::string> headings{"name",
                                      "kind",
                                      "floor",
                                      "room",
                                      "x (m)",
                                      "y (m)",
                                      "height (m)",
                                      "size (m)",
                                      "highest" + unit,
                                      "lowest" + unit,
                                      fmt::format("greatest rise ({})", display.differenceUnit()),
                                      "last reading" + unit,
                                      "read on",
                                      "outside its limits"};
    headings.insert(headings.end(), own.begin(), own.end());
    Spreadsheet sheet(headings);
    for (const Equipment& equipment : project.equipment) {
        const Room* room = roomOf(project, equipment);
        std::vector<Spreadsheet::Cell> cells{
            equipment.name,
            equipment.kind,
            nameOfFloor(project, equipment.floor),
            room != nullptr ? room->name : "",
            equipment.place.position.x,
            equipment.place.position.y,
            equipment.place.height,
            equipment.size,
            cellOf(equipment.limits.highest, &ThermalDisplay::shown, display),
            cellOf(equipment.limits.lowest, &ThermalDisplay::shown, display),
            cellOf(equipment.limits.greatestRise, &ThermalDisplay::shownDifference, display)};
        if (const auto [scan, reading] = lastReadingOf(project, equipment); reading != nullptr) {
            cells.insert(cells.end(), {std::round(10 * display.shown(reading->highest)) / 10,
                                       dateAndClockText(scan->time, project.timetable.zone()) +
                                           (scan->simulated ? ", simulated" : ""),
                                       describeBreach(equipment.limits, *reading, display)});
        }
        cells.resize(headings.size() - own.size(), std::string());
        for (const std::string& heading : own) {
            const auto cell =
                std::ranges::find(equipment.columns, heading, [](const auto& each) { return each.first; });
            cells.emplace_back(cell != equipment.columns.end() ? cell->second : "");
        }
        sheet.addRow(cells);
    }
    return sheet;
}

} // namespace thermarover
