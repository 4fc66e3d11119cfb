#include "edit_verbs.hpp"

#include "thermarover/building_jobs/floors.hpp"
#include "thermarover/building_jobs/network_editing.hpp"
#include "thermarover/building_jobs/place_tables.hpp"
#include "thermarover/inspection_jobs/equipment.hpp"
#include "thermarover/network/controllers.hpp"

namespace thermarover::cli {
namespace {

/// Metres. Points that stay farther apart after aligning a floor suggest a wrong point or a wrong scale.
constexpr double suspectFloorMisfit = 0.5;

std::string nodeWord(const Edit& edit, std::size_t word) {
    return nodeCalled(edit.project.network, edit.words[word]).id;
}

std::set<std::string> nodeWords(const Edit& edit, std::size_t first) {
    std::set<std::string> ids;
    for (std::size_t word = first; word < edit.words.size(); ++word) {
        ids.insert(nodeWord(edit, word));
    }
    return ids;
}

Edge& laneWords(Edit& edit) {
    return laneOf(edit.project.network, {nodeWord(edit, 0), nodeWord(edit, 1)});
}

void addMarkOf(Edit& edit, PlanMark::Kind kind) {
    PlanMark mark{.kind = kind, .width = 0};
    if (kind != PlanMark::Kind::KeepOut) {
        mark.width = edit.brush;
    }
    std::transform(edit.words.begin(), edit.words.end(), std::back_inserter(mark.points), pointArgument);
    addMark(edit.project, edit.floor, mark);
}

void setLane(Edit& edit) {
    Edge& lane = laneWords(edit);
    for (const std::string& setting : std::span(edit.words).subspan(2)) {
        const auto [typed, value] = pairArgument(setting, '=', "NAME=VALUE");
        const std::string name = usualSpelling(typed);
        if (name == "kind") {
            lane.kind = choiceArgument(value, edgeKindNames);
        } else if (name == "one-way") {
            lane.oneWay = choiceArgument(value, EnumNames<bool, 2>{{"no", "yes"}});
            if (lane.oneWay && lane.from != nodeWord(edit, 0)) {
                reverseLane(lane);
            }
        } else if (name == "flags") {
            lane.flags = tagsOf(value);
        } else if (name == "width" && value.empty()) {
            lane.width.reset();
        } else if (name == "width") {
            lane.width = numberArgument(value, 0, 1000);
        } else if (name == "length") {
            lane.length = numberArgument(value, 0, 1e6);
        } else if (value.empty()) {
            lane.attributes.erase(name);
        } else {
            lane.attributes[name] = numberArgument(value, -1e9, 1e9);
        }
    }
}

void setCapture(Edit& edit) {
    const std::string task = nodeWord(edit, 0);
    const TaskAction action = choiceArgument(edit.words[1], taskActionNames);
    if (action == TaskAction::Picture) {
        throw InputError("a picture needs a target", "Use the edit \"picture\".");
    }
    if (!has(edit.project.round.tasks, task)) {
        edit.project.round.tasks.push_back(task);
    }
    edit.project.round.captures[task] = {action};
}

void alignFloorBy(Edit& edit) {
    std::vector<std::pair<Point2, Point2>> pairs;
    for (const std::string& word : edit.words) {
        const auto [from, to] = pairArgument(word, ':', "X,Y:X,Y");
        pairs.emplace_back(pointArgument(from), pointArgument(to));
    }
    if (const double misfit = alignFloor(edit.project, edit.floor, pairs); misfit > suspectFloorMisfit) {
        edit.context.warnings.push_back(
            fmt::format("The points are still up to {:.1f} m apart. Check them and the floors' scales.", misfit));
    }
}

void importTable(Edit& edit, bool asTasks) {
    edit.nodes = importPlaces(edit.project, edit.words[0], asTasks, edit.context.account);
}

std::vector<EditVerb> networkVerbs() {
    return {
        {"add-node", "X,Y", "Add a place without lanes", 1, 1,
         [](Edit& edit) {
             edit.nodes = {
                 addNode(edit.project.network, floorCalled(edit.project, edit.floor).id, pointArgument(edit.words[0]))};
         }},
        {"add-place", "X,Y", "Add a place with a lane to the network", 1, 1,
         [](Edit& edit) { edit.nodes = {addPlace(edit.project, edit.floor, pointArgument(edit.words[0]))}; }},
        {"add-lane", "PLACE PLACE", "Add a lane between two places", 2, 2,
         [](Edit& edit) { addLane(edit.project.network, edit.words[0], edit.words[1]); }},
        {"move", "PLACE X,Y", "Move a place", 2, 2,
         [](Edit& edit) {
             moveNodes(edit.project.network, {{nodeWord(edit, 0), pointArgument(edit.words[1])}});
         }},
        {"split", "PLACE PLACE X,Y", "Insert a place into a lane", 3, 3,
         [](Edit& edit) {
             edit.nodes = {splitLane(edit.project.network, keyOf(laneWords(edit)), pointArgument(edit.words[2]))};
         }},
        {"delete", "PLACE...", "Delete places and their lanes", 1, anyNumber,
         [](Edit& edit) { removeParts(edit.project.network, nodeWords(edit, 0)); }},
        {"delete-lane", "PLACE PLACE", "Delete a lane", 2, 2,
         [](Edit& edit) { removeParts(edit.project.network, {}, {keyOf(laneWords(edit))}); }},
        {"align", "row|column|line PLACE...", "Line places up", 3, anyNumber,
         [](Edit& edit) {
             alignNodes(edit.project.network, nodeWords(edit, 1), choiceArgument(edit.words[0], nodeAlignmentNames));
         }},
        {"name", "PLACE NAME", "Rename a place", 2, 2,
         [](Edit& edit) { renameNode(edit.project.network, nodeWord(edit, 0), edit.words[1]); }},
        {"tag", "PLACE TAG,...", "Replace a place's tags", 2, 2,
         [](Edit& edit) { nodeOf(edit.project.network, edit.words[0]).tags = tagsOf(edit.words[1]); }},
        {"lane", "PLACE PLACE NAME=VALUE...", "Set a lane's kind, one-way, width, length, flags or any attribute", 3,
         anyNumber, setLane},
        {"measured", "PLACE PLACE NAME=VALUE...", "Enter a width, threshold or slope that was measured on site", 3,
         anyNumber,
         [](Edit& edit) {
             setLane(edit);
             std::erase(laneWords(edit).flags, lane_flag::measuredOnSite);
             laneWords(edit).flags.emplace_back(lane_flag::measuredOnSite);
         }},
        {"controller", "PLACE PLACE NAME", "Give a lift or a door the name by which robots have it called or opened", 3,
         3, [](Edit& edit) { setControllerName(edit.project.network, laneWords(edit), edit.words[2]); }},
        {"block", "PLACE PLACE", "Close a lane to robots and people", 2, 2,
         [](Edit& edit) { setBlocked(edit.project.round, laneWords(edit), true); }},
        {"unblock", "PLACE PLACE", "Open a lane again", 2, 2,
         [](Edit& edit) { setBlocked(edit.project.round, laneWords(edit), false); }},
        {"join", "PLACE PLACE KIND", "Join two floors by elevator, stairs, ramp or escalator", 3, 3,
         [](Edit& edit) {
             joinFloors(edit.project, edit.words[0], edit.words[1], choiceArgument(edit.words[2], edgeKindNames));
         }},
        {"capture", "PLACE none|panorama|reading", "Set what a robot captures at a task", 2, 2, setCapture},
        {"picture", "PLACE X,Y HEIGHT", "Have a robot take a picture of that point from the place", 3, 3,
         [](Edit& edit) {
             addTarget(edit.project.round, nodeWord(edit, 0),
                       {pointArgument(edit.words[1]), numberArgument(edit.words[2], 0, highestCeilingHeight)});
         }},
        {"equipment", "", "Have a robot take a picture of each piece of equipment, that of the model included", 0, 0,
         [](Edit& edit) { edit.context.warn(addEquipmentTasks(edit.project)); }},
        {"places", "FILE.csv", "Import places", 1, 1, [](Edit& edit) { importTable(edit, false); }},
        {"tasks", "FILE.csv", "Import places as tasks", 1, 1, [](Edit& edit) { importTable(edit, true); }},
    };
}

std::vector<EditVerb> floorVerbs() {
    return {
        {"wall", "X,Y...", "Draw a wall with the brush", 1, anyNumber,
         [](Edit& edit) { addMarkOf(edit, PlanMark::Kind::Wall); }},
        {"erase", "X,Y...", "Erase walls with the brush", 1, anyNumber,
         [](Edit& edit) { addMarkOf(edit, PlanMark::Kind::Erase); }},
        {"keep-out", "X,Y...", "Add a keep-out zone with these corners", 3, anyNumber,
         [](Edit& edit) { addMarkOf(edit, PlanMark::Kind::KeepOut); }},
        {"unmark", "X,Y", "Remove the brush stroke or zone at that point", 1, 1,
         [](Edit& edit) {
             if (!removeMarkAt(edit.project, edit.floor, pointArgument(edit.words[0]))) {
                 throw InputError("there is no brush stroke or zone at " + edit.words[0],
                                  "Check the point and the floor.");
             }
         }},
        {"floor-name", "NAME", "Rename the floor", 1, 1,
         [](Edit& edit) { floorCalled(edit.project, edit.floor).name = edit.words[0]; }},
        {"floor-height", "METRES", "Set the floor's elevation", 1, 1,
         [](Edit& edit) { setElevation(edit.project, edit.floor, numberArgument(edit.words[0], -1e4, 1e4)); }},
        {"ceiling-height", "METRES", "Set the ceiling's height, for surveys by robots without a 3D lidar", 1, 1,
         [](Edit& edit) {
             floorCalled(edit.project, edit.floor).ceilingHeight =
                 numberArgument(edit.words[0], lowestCeilingHeight, highestCeilingHeight);
         }},
        {"floor-align", "X,Y:X,Y...", "Move the floor so that each first point lies on its second", 1, anyNumber,
         alignFloorBy},
        {"floor-copy", "[NAME]", "Add a copy of the floor on top", 0, 1,
         [](Edit& edit) { copyFloor(edit.project, edit.floor, edit.words.empty() ? "" : edit.words[0]); }},
        {"floor-replace", "PLAN", "Give the floor a revised plan, lined up with the old one, and build again", 1, 1,
         [](Edit& edit) {
             edit.context.warn(replaceFloor(edit.project, edit.floor, edit.reading.open(edit.words[0], edit.context)));
             edit.context.warn(buildProjectNetwork(edit.project, edit.context.progress).warnings);
         }},
        {"floor-remove", "", "Remove the floor", 0, 0, [](Edit& edit) { removeFloor(edit.project, edit.floor); }},
    };
}

std::vector<EditVerb> allVerbs() {
    std::vector<EditVerb> verbs = networkVerbs();
    std::ranges::move(roomVerbs(), std::back_inserter(verbs));
    std::ranges::move(floorVerbs(), std::back_inserter(verbs));
    return verbs;
}

} // namespace

const std::vector<EditVerb>& editVerbs() {
    static const std::vector<EditVerb> verbs = allVerbs();
    return verbs;
}

} // namespace thermarover::cli
