#include "edit_verbs.hpp"

#include "thermarover/building_jobs/floors.hpp"
#include "thermarover/building_jobs/network_editing.hpp"
#include "thermarover/building_jobs/place_tables.hpp"

namespace thermarover::cli {
namespace {

constexpr std::size_t anyNumber = 100'000;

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
    PlanMark mark{.kind = kind, .width = kind == PlanMark::Kind::KeepOut ? 0 : edit.brush};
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
        } else if (name == "width") {
            lane.width = value.empty() ? std::nullopt : std::optional(numberArgument(value, 0, 1000));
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
    if (const double misfit = alignFloor(edit.project, edit.floor, pairs); misfit > 0.5) {
        edit.context.warnings.push_back(
            fmt::format("The points are still up to {:.1f} m apart. Check them and the floors' scales.", misfit));
    }
}

void importTable(Edit& edit, bool asTasks) {
    ImportedPlaces imported = importPlaces(edit.project, edit.words[0], asTasks);
    edit.context.warn(imported.warnings);
    edit.nodes = std::move(imported.nodes);
}

std::vector<EditVerb> networkVerbs() {
    return {
        {"add-node", "X,Y", "a node without lanes", 1, 1,
         [](Edit& e) {
             e.nodes = {addNode(e.project.network, floorCalled(e.project, e.floor).id, pointArgument(e.words[0]))};
         }},
        {"add-place", "X,Y", "a node with a lane to the network", 1, 1,
         [](Edit& e) { e.nodes = {addPlace(e.project, e.floor, pointArgument(e.words[0]))}; }},
        {"add-lane", "NODE NODE", "", 2, 2, [](Edit& e) { addLane(e.project.network, e.words[0], e.words[1]); }},
        {"move", "NODE X,Y", "", 2, 2,
         [](Edit& e) {
             moveNodes(e.project.network, {{nodeWord(e, 0), pointArgument(e.words[1])}});
         }},
        {"split", "NODE NODE X,Y", "put a node into their lane", 3, 3,
         [](Edit& e) { e.nodes = {splitLane(e.project.network, keyOf(laneWords(e)), pointArgument(e.words[2]))}; }},
        {"delete", "NODE...", "", 1, anyNumber, [](Edit& e) { removeParts(e.project.network, nodeWords(e, 0)); }},
        {"delete-lane", "NODE NODE", "", 2, 2,
         [](Edit& e) { removeParts(e.project.network, {}, {keyOf(laneWords(e))}); }},
        {"align", "row|column|line NODE...", "", 3, anyNumber,
         [](Edit& e) {
             alignNodes(e.project.network, nodeWords(e, 1), choiceArgument(e.words[0], nodeAlignmentNames));
         }},
        {"name", "NODE NAME", "", 2, 2, [](Edit& e) { renameNode(e.project.network, nodeWord(e, 0), e.words[1]); }},
        {"tag", "NODE TAG,...", "replace its tags", 2, 2,
         [](Edit& e) { nodeOf(e.project.network, e.words[0]).tags = tagsOf(e.words[1]); }},
        {"lane", "NODE NODE NAME=VALUE...", "kind, one-way, width, length, flags or any attribute", 3, anyNumber,
         setLane},
        {"block", "NODE NODE", "close their lane to robots and people", 2, 2,
         [](Edit& e) { setBlocked(e.project.round, laneWords(e), true); }},
        {"unblock", "NODE NODE", "", 2, 2, [](Edit& e) { setBlocked(e.project.round, laneWords(e), false); }},
        {"join", "NODE NODE KIND", "two floors, by elevator, stairs, ramp or escalator", 3, 3,
         [](Edit& e) { joinFloors(e.project, e.words[0], e.words[1], choiceArgument(e.words[2], edgeKindNames)); }},
        {"capture", "NODE none|panorama|reading", "what a robot takes at that task", 2, 2, setCapture},
        {"picture", "NODE X,Y HEIGHT", "have a robot take a picture of that point from the node", 3, 3,
         [](Edit& e) {
             addTarget(e.project.round, nodeWord(e, 0),
                       {pointArgument(e.words[1]), numberArgument(e.words[2], 0, highestCeilingHeight)});
         }},
        {"places", "FILE.csv", "import places", 1, 1, [](Edit& e) { importTable(e, false); }},
        {"tasks", "FILE.csv", "import places as tasks", 1, 1, [](Edit& e) { importTable(e, true); }},
    };
}

std::vector<EditVerb> floorVerbs() {
    return {
        {"wall", "X,Y...", "brush a wall", 1, anyNumber, [](Edit& e) { addMarkOf(e, PlanMark::Kind::Wall); }},
        {"erase", "X,Y...", "brush free floor", 1, anyNumber, [](Edit& e) { addMarkOf(e, PlanMark::Kind::Erase); }},
        {"keep-out", "X,Y...", "a zone, by its corners", 3, anyNumber,
         [](Edit& e) { addMarkOf(e, PlanMark::Kind::KeepOut); }},
        {"unmark", "X,Y", "take back the stroke or zone there", 1, 1,
         [](Edit& e) {
             if (!removeMarkAt(e.project, e.floor, pointArgument(e.words[0]))) {
                 throw InputError("there is no brush stroke or zone at " + e.words[0],
                                  "Check the point and the floor.");
             }
         }},
        {"floor-name", "NAME", "", 1, 1, [](Edit& e) { floorCalled(e.project, e.floor).name = e.words[0]; }},
        {"floor-height", "METRES", "", 1, 1,
         [](Edit& e) { setElevation(e.project, e.floor, numberArgument(e.words[0], -1e4, 1e4)); }},
        {"ceiling-height", "METRES", "above the floor, for surveys by robots without a 3D lidar", 1, 1,
         [](Edit& e) {
             floorCalled(e.project, e.floor).ceilingHeight =
                 numberArgument(e.words[0], lowestCeilingHeight, highestCeilingHeight);
         }},
        {"floor-align", "X,Y:X,Y...", "move the floor so that each first point lies on its second", 1, anyNumber,
         alignFloorBy},
        {"floor-remove", "", "", 0, 0, [](Edit& e) { removeFloor(e.project, e.floor); }},
    };
}

} // namespace

const std::vector<EditVerb>& editVerbs() {
    static const std::vector<EditVerb> verbs = [] {
        std::vector<EditVerb> all = networkVerbs();
        for (EditVerb& verb : floorVerbs()) {
            all.push_back(std::move(verb));
        }
        return all;
    }();
    return verbs;
}

} // namespace thermarover::cli
