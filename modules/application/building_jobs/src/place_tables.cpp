#include "thermarover/building_jobs/place_tables.hpp"

#include "thermarover/building_jobs/floors.hpp"
#include "thermarover/building_jobs/network_editing.hpp"
#include "thermarover/core/table.hpp"
#include "thermarover/core/text.hpp"
#include "thermarover/floorplan/measuring.hpp"

#include <fmt/format.h>

namespace thermarover {
namespace {

enum PlaceColumn : std::size_t {
    IdColumn,
    NameColumn,
    FloorColumn,
    XColumn,
    YColumn,
    TagsColumn,
    TaskColumn,
    TimeColumn
};

const std::vector<TableColumn> placeColumns{
    {{"id", "node", "node id", "task id"}},
    {{"name", "room", "place", "location", "room name", "tasks", "rooms", "places"}},
    {{"floor", "level", "storey", "story"}},
    {{"x", "x coordinate", "easting"}, TableColumn::Kind::Length},
    {{"y", "y coordinate", "northing"}, TableColumn::Kind::Length},
    {{"tags", "tag"}},
    {{"task", "visit"}},
    {{"task time", "time at task", "duration"}, TableColumn::Kind::Time}};

/// A name that several floors have is looked for on the row's floor only.
std::string nodeByName(const Project& project, const std::string& name, const std::string& floor) {
    if (floor.empty() || project.network.findNode(name) != nullptr) {
        return nodeCalled(project.network, name).id;
    }
    Network there{.nodes = project.network.nodes, .rooms = project.network.rooms};
    const std::string id = floorCalled(project, floor).id;
    std::erase_if(there.nodes, [&](const Node& node) { return node.floor != id; });
    std::erase_if(there.rooms, [&](const Room& room) { return room.floor != id; });
    return nodeCalled(there, name).id;
}

std::string addPlaceOfRow(Project& project, const std::string& floor, Point2 position, const Source& row,
                          Account& account) {
    const auto plan = markedPlan(floorCalled(project, floor));
    if (plan && !plan->isFree(position)) {
        throw InputError(fmt::format("the place {}, {} is in a wall or outside the building", position.x, position.y),
                         "Check its coordinates and their unit.");
    }
    const std::size_t lanes = project.network.edges.size();
    const std::size_t nodes = project.network.nodes.size();
    std::string node = addPlace(project, floor, position);
    if (project.network.edges.size() == lanes && project.network.nodes.size() > nodes) {
        account.warn(fmt::format("No straight lane leads to the place in {}; draw one.", row.place));
    }
    return node;
}

/// A column "task" either names the tasks, or says yes or no.
bool holdsNames(const TextTable& table, std::size_t column) {
    try {
        for (std::size_t row = 0; row < table.rowCount(); ++row) {
            table.yesOrNo(row, column);
        }
        return table.has(column) && !table.has(XColumn);
    } catch (const InputError&) {
        return true;
    }
}

/// Returns the id of the row's node.
std::string importRow(Project& project, const TextTable& table, std::size_t row, bool taskIsName, Account& account) {
    const std::string id = table.text(row, IdColumn);
    const std::string name = table.text(row, taskIsName ? TaskColumn : NameColumn);
    const std::string floor = table.text(row, FloorColumn);
    const auto x = table.metres(row, XColumn);
    const auto y = table.metres(row, YColumn);
    if (x.has_value() != y.has_value() || (!x && id.empty() && name.empty())) {
        throw InputError("the row has neither a name nor both x and y", "Complete it or remove it.");
    }
    std::string node;
    if (project.network.findNode(id) != nullptr) {
        node = id;
    } else if (x) {
        node = addPlaceOfRow(project, floor, {*x, *y}, table.sourceOf(row), account);
    }
    if (node.empty()) {
        node = nodeByName(project, name.empty() ? id : name, floor);
    } else if (!name.empty()) {
        renameNode(project.network, node, name);
    }
    for (const std::string& tag : tagsOf(table.text(row, TagsColumn))) {
        if (auto& tags = project.network.findNode(node)->tags; !has(tags, tag)) {
            tags.push_back(tag);
        }
    }
    return node;
}

} // namespace

std::vector<std::string> importPlaces(Project& project, const std::filesystem::path& file, bool asTasks,
                                      Account& account) {
    const TextTable table(file, placeColumns, account, true);
    if (table.rowCount() == 0) {
        throw InputError({file}, "the table has no rows", "Add a row for each place.");
    }
    const bool taskIsName = !table.has(IdColumn) && !table.has(NameColumn) && holdsNames(table, TaskColumn);
    std::vector<std::string> nodes;
    for (std::size_t row = 0; row < table.rowCount(); ++row) {
        try {
            const std::string node = nodes.emplace_back(importRow(project, table, row, taskIsName, account));
            std::optional<bool> stated = true;
            if (!taskIsName) {
                stated = table.yesOrNo(row, TaskColumn);
            }
            if (stated == false) {
                std::erase(project.round.tasks, node);
            } else if (stated.value_or(asTasks) && !has(project.round.tasks, node)) {
                project.round.tasks.push_back(node);
            }
            if (const auto seconds = table.seconds(row, TimeColumn)) {
                if (*seconds < 0 || *seconds > largestSetting) {
                    throw InputError(fmt::format("the time at the task is {} s", *seconds), "Give zero or more.");
                }
                project.round.taskTimes[node] = *seconds;
            }
        } catch (const InputError& error) {
            throw InputError(table.sourceOf(row), error.cause(), error.remedy());
        }
    }
    return nodes;
}

std::vector<DriftTrial> readDriftTrials(const std::filesystem::path& file, Account& account) {
    using enum TableColumn::Kind;
    // "Run" is the distance only where nothing else is: beside "Length" it numbers the trials.
    const TextTable table(file,
                          {{{"distance", "distance travelled", "distance traveled", "distance driven", "length",
                             "run length", "path length", "run"},
                            Length},
                           {{"drift", "deviation", "offset", "error", "lateral drift"}, Length},
                           {{"trial", "run", "number", "no"}, Known}},
                          account);
    if (table.rowCount() > 2 && table.unit(0).empty() && table.has(2) && table.text(0, 0) == "1" &&
        table.text(1, 0) == "2" && table.text(0, 2) == "1") {
        account.guessed("The column of runs counts 1, 2, 3, and is taken for metres. If it numbers the trials, add a "
                        "column of distances.");
    }
    std::vector<DriftTrial> trials;
    for (std::size_t row = 0; row < table.rowCount(); ++row) {
        const auto driven = table.metres(row, 0);
        const auto drift = table.metres(row, 1);
        if (!driven || !drift || *driven <= 0) {
            throw InputError(table.sourceOf(row), "a trial needs a distance above zero and a drift",
                             "Complete the row or remove it.");
        }
        trials.push_back({*driven, *drift});
    }
    return trials;
}

} // namespace thermarover
