#include "thermarover/network/network.hpp"

#include "thermarover/core/text.hpp"

#include <algorithm>

namespace thermarover {
namespace {

template <typename Items>
auto* findById(Items& items, std::string_view id) {
    const auto found = std::find_if(items.begin(), items.end(), [&](const auto& item) { return item.id == id; });
    return found == items.end() ? nullptr : &*found;
}

} // namespace

const Node* Network::findNode(std::string_view id) const {
    return findById(nodes, id);
}

const Room* Network::findRoom(std::string_view id) const {
    return findById(rooms, id);
}

Node* Network::findNode(std::string_view id) {
    return findById(nodes, id);
}

Room* Network::findRoom(std::string_view id) {
    return findById(rooms, id);
}

bool has(const std::vector<std::string>& words, std::string_view word) {
    return std::find(words.begin(), words.end(), word) != words.end();
}

std::string usualSpelling(std::string_view word) {
    std::string plain = lowerCase(trimmed(word));
    std::replace_if(
        plain.begin(), plain.end(), [](char letter) { return letter == '_' || letter == ' '; }, '-');
    const auto among = [&](const auto& known) { return std::find(known.begin(), known.end(), plain) != known.end(); };
    const bool known = among(place_tag::all) || among(lane_flag::all) || among(lane_attribute::all) ||
                       among(edgeKindNames.names) || among(std::array{"kind", "one-way", "flags", "width", "length"});
    return known ? plain : std::string(word);
}

Edge straightEdge(const Node& from, const Node& to) {
    return {.from = from.id,
            .to = to.id,
            .path = {from.position, to.position},
            .length = roundedToMillimetre(distance(from.position, to.position))};
}

const std::string& displayName(const Node& node) {
    return node.name.empty() ? node.id : node.name;
}

bool isForSurveys(const Node& node) {
    return std::ranges::any_of(place_tag::ofSurveys, [&](const char* tag) { return has(node.tags, tag); });
}

std::string describePlace(const Network& network, const Node& node) {
    if (!node.name.empty()) {
        return node.name;
    }
    const Room* room = roomAt(network, node.floor, node.position);
    if (room == nullptr) {
        return node.id;
    }
    if (!room->corridor) {
        return room->name;
    }
    const Room* nearest = nullptr;
    for (const Room& other : network.rooms) {
        if (other.corridor || other.floor != node.floor) {
            continue;
        }
        if (nearest == nullptr || distance(other.centre, node.position) < distance(nearest->centre, node.position)) {
            nearest = &other;
        }
    }
    if (nearest == nullptr) {
        return room->name;
    }
    return room->name + ", by " + nearest->name;
}

double laneLength(const Network& network) {
    double length = 0;
    for (const Edge& edge : network.edges) {
        length += edge.length;
    }
    return length;
}

const Room* roomNear(const Network& network, std::string_view floor, Point2 point) {
    for (const double away : {0.0, 0.1, 0.25, 0.4}) {
        for (const Point2 direction : {Point2{1, 0}, {-1, 0}, {0, 1}, {0, -1}}) {
            if (const Room* room = roomAt(network, floor, point + direction * away);
                room != nullptr && !room->outline.empty()) {
                return room;
            }
        }
    }
    return nullptr;
}

const Room* roomAt(const Network& network, std::string_view floor, Point2 point) {
    const Room* found = nullptr;
    for (const Room& room : network.rooms) {
        if (room.floor == floor && (found == nullptr || room.area < found->area) && insideRings(point, room.outline)) {
            found = &room;
        }
    }
    return found;
}

} // namespace thermarover
