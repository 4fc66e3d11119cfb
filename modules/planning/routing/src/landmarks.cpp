#include "landmarks.hpp"

#include "turning.hpp"

#include "thermarover/core/text.hpp"

namespace thermarover {

Narrator::Landmarks::Landmarks(const Network& network, FloorNames floors, Audience audience)
    : network_(network), floors_(std::move(floors)), audience_(audience) {
    std::unordered_map<std::string_view, const Node*> nodes(network.nodes.size());
    for (const Node& node : network.nodes) {
        nodes.emplace(node.id, &node);
    }
    for (const Edge& edge : network.edges) {
        const Node* from = nodes.at(edge.from);
        const Node* to = nodes.at(edge.to);
        const auto directions = routing::directionsOf(edge, false);
        if (from->floor == to->floor && !directions.empty()) {
            branches_[from->id].push_back({to, &edge, directions.front().second});
            branches_[to->id].push_back({from, &edge, -directions.back().second});
        }
    }
}

std::string Narrator::Landmarks::floorName(const std::string& id) const {
    const auto found = floors_.find(id);
    if (found != floors_.end() && found->second.name != id) {
        return found->second.name;
    }
    return "floor " + id;
}

const char* Narrator::Landmarks::upOrDown(const std::string& from, const std::string& to) const {
    if (!floors_.contains(from) || !floors_.contains(to)) {
        return "";
    }
    const double rise = floors_.at(to).elevation - floors_.at(from).elevation;
    if (rise > 0) {
        return " up";
    }
    if (rise < 0) {
        return " down";
    }
    return "";
}

std::span<const Narrator::Landmarks::Branch> Narrator::Landmarks::branchesAt(const Node& node) const {
    const auto found = branches_.find(node.id);
    if (found == branches_.end()) {
        return {};
    }
    return found->second;
}

std::string Narrator::Landmarks::nameOf(const Node& node) const {
    if (isForSurveys(node) && node.kind != node_kind::room) {
        return {};
    }
    if (has(node.tags, place_tag::restroom)) {
        return "the restrooms";
    }
    if (!node.name.empty()) {
        const Room* room = roomAt(network_, node.floor, node.position);
        if (room != nullptr && room->corridor && room->name == node.name) {
            return {};
        }
        return node.name;
    }
    const auto seen = std::find_if(node.tags.begin(), node.tags.end(), isSeenByPeople);
    if (seen == node.tags.end()) {
        return {};
    }
    std::string tag = "the " + *seen;
    std::replace(tag.begin(), tag.end(), '-', ' ');
    return tag;
}

std::string Narrator::Landmarks::describe(const Node& node) const {
    if (node.name.empty() && !nameOf(node).empty()) {
        return nameOf(node);
    }
    if (!node.name.empty() || roomAt(network_, node.floor, node.position) != nullptr) {
        return describePlace(network_, node);
    }
    if (const Room* room = roomNear(network_, node.floor, node.position)) {
        return "the doorway of " + room->name;
    }
    if (audience_ == Audience::Visitors) {
        return "this place";
    }
    return node.id;
}

std::vector<const Node*> Narrator::Landmarks::placesBeside(const Node& node,
                                                           const std::set<std::string_view>& except) const {
    // A place is beside a node if it is within this many metres and this many lanes of it.
    constexpr double farthest = 7;
    constexpr int mostLanes = 3;
    std::vector<const Node*> places;
    for (Branch branch : branchesAt(node)) {
        const Node* last = &node;
        double length = branch.lane->length;
        // A door often has a node of its own before the room's.
        for (int step = 0; step < mostLanes && length < farthest && !except.contains(branch.to->id); ++step) {
            const auto onward = branchesAt(*branch.to);
            if (!nameOf(*branch.to).empty()) {
                places.push_back(branch.to);
                break;
            }
            if (onward.size() != 2) {
                break;
            }
            const bool firstLeadsBack = onward[0].to->id == last->id;
            last = branch.to;
            branch = firstLeadsBack ? onward[1] : onward[0];
            length += branch.lane->length;
        }
    }
    return places;
}

const Room* Narrator::Landmarks::roomOf(const Node& node) const {
    const Room* room = roomAt(network_, node.floor, node.position);
    if (room == nullptr || room->corridor) {
        return nullptr;
    }
    return room;
}

} // namespace thermarover
