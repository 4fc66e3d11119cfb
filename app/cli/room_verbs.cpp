#include "edit_verbs.hpp"

#include "thermarover/building_jobs/door_editing.hpp"
#include "thermarover/building_jobs/network_editing.hpp"
#include "thermarover/building_jobs/room_editing.hpp"
#include "thermarover/network/lookup.hpp"

namespace thermarover::cli {
namespace {

constexpr EnumNames<bool, 2> noOrYes{{"no", "yes"}};

std::string roomWord(const Edit& edit, std::size_t word) {
    return roomCalled(edit.project.network, edit.words[word]).id;
}

/// In metres, or with its unit.
double doorWidthWord(const Edit& edit, std::size_t word) {
    if (const auto metres = parseLength(edit.words[word])) {
        return *metres;
    }
    return numberArgument(edit.words[word], narrowestDoorWidth, widestDoorWidth);
}

void notePlaceOf(Edit& edit, const std::string& room) {
    if (const std::string& node = edit.project.network.findRoom(room)->node; !node.empty()) {
        edit.nodes.push_back(node);
    }
}

void setRoom(Edit& edit) {
    static const std::map<std::string, std::string Room::*> texts{
        {"number", &Room::number}, {"use", &Room::use}, {"department", &Room::department}};
    const std::string id = roomWord(edit, 0);
    for (const std::string& setting : std::span(edit.words).subspan(1)) {
        const auto [typed, value] = pairArgument(setting, '=', "NAME=VALUE");
        const std::string name = lowerCase(typed);
        if (name == "name") {
            renameRoom(edit.project.network, id, std::string(value));
        } else if (name == "ignored") {
            ignoreRoom(edit.project, id, choiceArgument(value, noOrYes));
        } else if (name == "corridor") {
            edit.project.network.findRoom(id)->corridor = choiceArgument(value, noOrYes);
        } else if (texts.contains(name)) {
            edit.project.network.findRoom(id)->*texts.at(name) = value;
        } else {
            throw InputError("a room has no " + inQuotes(name),
                             "Set its name, number, use, department, corridor or ignored.");
        }
    }
}

void mergeRoomWords(Edit& edit) {
    std::vector<std::string> rooms;
    for (std::size_t word = 0; word < edit.words.size(); ++word) {
        rooms.push_back(roomWord(edit, word));
    }
    mergeRooms(edit.project, rooms);
}

void outlineRoomWords(Edit& edit) {
    Polyline corners;
    std::ranges::transform(edit.words, std::back_inserter(corners), pointArgument);
    notePlaceOf(edit, outlineRoom(edit.project, edit.floor, corners));
}

/// A change of a door shows only once the network has been built again.
std::function<void(Edit&)> thenBuilding(void (*change)(Edit&)) {
    return [change](Edit& edit) {
        change(edit);
        edit.context.warn(buildProjectNetwork(edit.project, edit.context.progress).warnings);
    };
}

} // namespace

std::vector<EditVerb> roomVerbs() {
    return {
        {"room", "ROOM NAME=VALUE...", "Set a room's name, number, use, department, corridor or ignored", 2, anyNumber,
         setRoom},
        {"room-merge", "ROOM ROOM...", "Make one room of several", 2, anyNumber, mergeRoomWords},
        {"room-split", "ROOM X,Y X,Y", "Cut a room along a line", 3, 3,
         [](Edit& edit) {
             notePlaceOf(edit, splitRoom(edit.project, roomWord(edit, 0), pointArgument(edit.words[1]),
                                         pointArgument(edit.words[2])));
         }},
        {"room-outline", "X,Y...", "Make a room with these corners", 3, anyNumber, outlineRoomWords},
        {"room-delete", "ROOM", "Delete a room", 1, 1, [](Edit& edit) { deleteRoom(edit.project, roomWord(edit, 0)); }},
        {"door-add", "X,Y [WIDTH]", "Cut a door into the wall at that point", 1, 2, thenBuilding([](Edit& edit) {
             addDoorNear(edit.project, edit.floor, pointArgument(edit.words[0]),
                         edit.words.size() > 1 ? doorWidthWord(edit, 1) : usualDoorWidth);
         })},
        {"door-between", "X,Y X,Y", "Add a door between two jambs", 2, 2, thenBuilding([](Edit& edit) {
             addDoor(edit.project, edit.floor, {pointArgument(edit.words[0]), pointArgument(edit.words[1])});
         })},
        {"door-move", "DOOR X,Y", "Move a door", 2, 2,
         thenBuilding([](Edit& edit) { moveDoor(edit.project, edit.words[0], pointArgument(edit.words[1])); })},
        {"door-width", "DOOR WIDTH", "Give a door its measured clear width", 2, 2,
         thenBuilding([](Edit& edit) { setDoorWidth(edit.project, edit.words[0], doorWidthWord(edit, 1)); })},
        {"door-remove", "DOOR", "Wall a door up", 1, 1,
         thenBuilding([](Edit& edit) { wallUpDoor(edit.project, edit.words[0]); })},
    };
}

} // namespace thermarover::cli
