#include "landmarks.hpp"

#include "turning.hpp"

#include "thermarover/core/text.hpp"

namespace thermarover {

Narrator::Landmarks::Landmarks(const Network& network, FloorNames floors)
    : network_(network), floors_(std::move(floors)) {
    std::unordered_map<std::string_view, const Node*> nodes(network.nodes.size());
    for (const Node& node : network.nodes) {
        nodes.emplace(node.id, &node);
    }
    for (const Edge& edge : network.edges) {
        const Node* from = nodes.at(edge.from);
        const Node* to = nodes.at(edge.to);
        if (const auto directions = routing::directionsOf(edge, false);
            from->floor == to->floor && !directions.empty()) {
            branches_[from->id].push_back({to, &edge, directions.front().second});
            branches_[to->id].push_back({from, &edge, -directions.back().second});
        }
    }
}

std::string Narrator::Landmarks::floorName(const std::string& id) const {
    const auto found = floors_.find(id);
    return found != floors_.end() && found->second.name != id ? found->second.name : "floor " + id;
}

const char* Narrator::Landmarks::upOrDown(const std::string& from, const std::string& to) const {
    const double rise =
        floors_.contains(from) && floors_.contains(to) ? floors_.at(to).elevation - floors_.at(from).elevation : 0;
    return rise > 0 ? " up" : rise < 0 ? " down" : "";
}

std::span<const Narrator::Landmarks::Branch> Narrator::Landmarks::branchesAt(const Node& node) const {
    const auto found = branches_.find(node.id);
    return found == branches_.end() ? std::span<const Branch>() : found->second;
}

std::string Narrator::Landmarks::nameOf(const Node& node) const {
    if (has(node.tags, place_tag::restroom)) {
        return "the restrooms";
    }
    if (!node.name.empty()) {
        const Room* room = roomAt(network_, node.floor, node.position);
        return room != nullptr && room->corridor && room->name == node.name ? "" : node.name;
    }
    const auto seen = std::find_if(node.tags.begin(), node.tags.end(), isSeen);
    std::string tag = seen == node.tags.end() ? "" : "the " + *seen;
    std::replace(tag.begin(), tag.end(), '-', ' ');
    return tag;
}

std::string Narrator::Landmarks::describe(const Node& node) const {
    return node.name.empty() && !nameOf(node).empty() ? nameOf(node) : describePlace(network_, node);
}

std::vector<const Node*> Narrator::Landmarks::placesBeside(const Node& node,
                                                           const std::set<std::string_view>& except) const {
    constexpr double farthest = 7;
    std::vector<const Node*> places;
    for (Branch branch : branchesAt(node)) {
        const Node* last = &node;
        double length = branch.lane->length;
        // A door often has a node of its own before the room's.
        for (int step = 0; step < 3 && length < farthest && !except.contains(branch.to->id); ++step) {
            const auto onward = branchesAt(*branch.to);
            if (!nameOf(*branch.to).empty()) {
                places.push_back(branch.to);
                break;
            }
            if (onward.size() != 2) {
                break;
            }
            const Branch& next = onward[onward[0].to->id == last->id ? 1 : 0];
            last = std::exchange(branch, next).to;
            length += branch.lane->length;
        }
    }
    return places;
}

const Room* Narrator::Landmarks::roomOf(const Node& node) const {
    const Room* room = roomAt(network_, node.floor, node.position);
    return room != nullptr && !room->corridor ? room : nullptr;
}

} // namespace thermarover
