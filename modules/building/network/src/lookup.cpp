#include "thermarover/network/lookup.hpp"

#include "thermarover/core/error.hpp"
#include "thermarover/core/text.hpp"

#include <fmt/format.h>

#include <set>

namespace thermarover {

const Room& roomCalled(const Network& network, std::string_view name) {
    const std::string wanted = foldedCase(trimmed(name));
    std::vector<const Room*> found;
    std::vector<std::string> names;
    for (const Room& room : network.rooms) {
        if (room.id == name) {
            return room;
        }
        if (foldedCase(room.name) == wanted || (!room.number.empty() && foldedCase(room.number) == wanted)) {
            found.push_back(&room);
        }
        names.push_back(room.name);
    }
    if (names.empty()) {
        throw InputError("there is no room " + inQuotes(name), "Build the network first.");
    }
    if (found.empty()) {
        throw InputError("there is no room " + inQuotes(name), "The rooms are " + listed(names) + ".");
    }
    if (found.size() > 1) {
        throw InputError("several rooms are called " + inQuotes(name),
                         fmt::format("Use an id, such as {} or {}.", found[0]->id, found[1]->id));
    }
    return *found.front();
}

std::string nameOfRoom(const Network& network, const std::string& id) {
    if (const Room* room = network.findRoom(id)) {
        return room->name;
    }
    return "No room";
}

std::vector<std::string> tagsIn(const Network& network) {
    std::set<std::string> present;
    for (const Node& node : network.nodes) {
        present.insert(node.tags.begin(), node.tags.end());
    }
    std::vector<std::string> tags;
    for (const char* usual : place_tag::all) {
        if (present.erase(usual) > 0) {
            tags.emplace_back(usual);
        }
    }
    tags.insert(tags.end(), present.begin(), present.end());
    return tags;
}

} // namespace thermarover
