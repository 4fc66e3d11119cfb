#include "memory.hpp"

#include "thermarover/core/error.hpp"
#include "thermarover/core/files.hpp"
#include "thermarover/core/json.hpp"
#include "thermarover/history/journal.hpp"

#include <nlohmann/json.hpp>

namespace thermarover::service {
namespace {

constexpr EnumNames<Memory::Hold, 3> holdNames{{"none", "paused", "stopped"}};
constexpr const char* memoryFormat = "thermarover-service";

std::filesystem::path memoryFileOf(const std::filesystem::path& projectFolder) {
    return projectFolder / serviceFolderName / "state.json";
}

} // namespace

Memory Memory::read(const std::filesystem::path& projectFolder) {
    if (!std::filesystem::exists(memoryFileOf(projectFolder))) {
        return {};
    }
    try {
        const JsonValue json = JsonValue::read(memoryFileOf(projectFolder));
        json.requireFormat(memoryFormat, 1);
        Memory memory{json["checked_until"].number(0, 1e11), json["hold"].choice(holdNames)};
        for (const auto& [name, note] : json["robots"].members()) {
            memory.robots[name] = {note["taken_out"].boolean(), note.textOr("taken_over"), note.textOr("floor")};
        }
        return memory;
    } catch (const InputError&) {
        return {.hold = Hold::Paused};
    }
}

void Memory::write(const std::filesystem::path& projectFolder) const {
    Json json{{"format", memoryFormat},
              {"version", 1},
              {"checked_until", checkedUntil},
              {"hold", holdNames(hold)},
              {"robots", Json::object()}};
    for (const auto& [name, robot] : robots) {
        json["robots"][name] = {{"taken_out", robot.takenOut}, {"taken_over", robot.takenOver}, {"floor", robot.floor}};
    }
    writeFile(memoryFileOf(projectFolder), formatJson(json));
}

bool Memory::note(const Message& message) {
    if (!message.isAnyOf<message::Status, message::Control, message::Place>()) {
        return false;
    }
    Note& robot = robots[message.robot];
    const Note before = robot;
    if (const auto* status = message.as<message::Status>()) {
        robot.takenOut = status->takenOut;
    } else if (const auto* place = message.as<message::Place>()) {
        robot.floor = place->floor;
    } else if (const auto* control = message.as<message::Control>(); control->byPerson && !control->endsByItself) {
        robot.takenOver = control->text;
    } else {
        robot.takenOver.clear();
    }
    return robot != before;
}

} // namespace thermarover::service
