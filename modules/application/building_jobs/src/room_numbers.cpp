#include "room_numbers.hpp"

#include "thermarover/building_jobs/room_editing.hpp"
#include "thermarover/core/text.hpp"

#include <fmt/format.h>

namespace thermarover {
namespace {

/// The word and the number of "Room 12".
std::optional<std::pair<std::string, long long>> numberedName(const std::string& name) {
    constexpr std::size_t mostDigits = 9;
    const auto words = splitWords(name);
    if (words.size() != 2 || (words[0] != "Room" && words[0] != "Corridor") || words[1].size() > mostDigits ||
        words[1].find_first_not_of("0123456789") != std::string_view::npos) {
        return std::nullopt;
    }
    return std::pair(std::string(words[0]), std::stoll(std::string(words[1])));
}

} // namespace

RoomNumbers::RoomNumbers(std::initializer_list<const Network*> networks) {
    for (const Network* network : networks) {
        for (const Room& room : network->rooms) {
            if (const auto name = numberedName(room.name)) {
                last_[name->first] = std::max(last_[name->first], name->second);
            }
        }
    }
}

std::string RoomNumbers::nextName(bool corridor) {
    const std::string word = corridor ? "Corridor" : "Room";
    return fmt::format("{} {}", word, ++last_[word]);
}

bool hasMadeUpName(const Room& room, const Floor& floor) {
    if (!numberedName(room.name) || !room.globalId.empty()) {
        return false;
    }
    return !floor.plan || std::ranges::count(floor.plan->labels, room.name, &PlanLabel::text) == 0;
}

void keepRoomNumbers(Network& fresh, const Project& project) {
    RoomNumbers numbers({&project.network, &project.built});
    for (const Room& room : fresh.rooms) {
        const Floor& floor = *project.findFloor(room.floor);
        if (!hasMadeUpName(room, floor)) {
            continue;
        }
        const Room* old = project.built.findRoom(room.id);
        renameRoom(fresh, room.id,
                   old != nullptr && numberedName(old->name) ? old->name : numbers.nextName(room.corridor));
    }
}

} // namespace thermarover
