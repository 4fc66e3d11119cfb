#include "thermarover/network/lane_filter.hpp"

#include "thermarover/core/error.hpp"
#include "thermarover/core/text.hpp"

#include <fmt/format.h>

namespace thermarover {
namespace {

/// A lane's slope or threshold if that is beyond the limit.
std::optional<double> excessOf(const Edge& edge, const char* attribute, std::optional<double> limit) {
    // So that a slope of 1:10 passes however it was rounded.
    constexpr double tolerance = 1e-4;
    if (!limit || edge.attributes.empty() || edge.kind == EdgeKind::Stairs || edge.kind == EdgeKind::Escalator) {
        return std::nullopt;
    }
    const auto found = edge.attributes.find(attribute);
    if (found == edge.attributes.end() || std::abs(found->second) <= *limit + tolerance) {
        return std::nullopt;
    }
    return std::abs(found->second);
}

} // namespace

const std::string* avoidedIn(const Edge& edge, const std::vector<std::string>& avoid) {
    for (const std::string& word : avoid) {
        if (edgeKindNames.find(word) == edge.kind || has(edge.flags, word)) {
            return &word;
        }
    }
    return nullptr;
}

bool LaneFilter::allows(const Edge& edge) const {
    return edge.width.value_or(infinity) >= width && avoidedIn(edge, avoid) == nullptr && !isBlocked(edge, blocked) &&
           !has(edge.flags, lane_flag::keepOut) && !excessOf(edge, lane_attribute::slope, slope) &&
           !excessOf(edge, lane_attribute::threshold, threshold);
}

std::string LaneFilter::objection(const Edge& edge) const {
    if (isBlocked(edge, blocked)) {
        return "is blocked";
    }
    if (has(edge.flags, lane_flag::keepOut)) {
        return "runs through a keep-out zone";
    }
    if (const std::string* word = avoidedIn(edge, avoid)) {
        return fmt::format("is to be avoided ({})", *word);
    }
    if (const auto steep = excessOf(edge, lane_attribute::slope, slope)) {
        return fmt::format("has a slope of {:.3g}% where {:.3g}% is the most", 100 * *steep, 100 * *slope);
    }
    if (const auto step = excessOf(edge, lane_attribute::threshold, threshold)) {
        return fmt::format("has a threshold of {:.0f} mm where {:.0f} mm is the most", 1000 * *step, 1000 * *threshold);
    }
    if (!allows(edge)) {
        return fmt::format("is {:.2f} m wide where {:.2f} m is needed", *edge.width, width);
    }
    return {};
}

bool isBlocked(const Edge& edge, const std::vector<LaneKey>& blocked) {
    return std::any_of(blocked.begin(), blocked.end(), [&](const LaneKey& lane) {
        return (lane.first == edge.from && lane.second == edge.to) ||
               (lane.first == edge.to && lane.second == edge.from);
    });
}

std::vector<std::string> avoidableWords(const Network& network) {
    std::set<std::string> flags(lane_flag::all.begin(), lane_flag::all.end());
    for (const Edge& edge : network.edges) {
        flags.insert(edge.flags.begin(), edge.flags.end());
    }
    flags.erase(lane_flag::measuredOnSite);
    std::vector<std::string> words = edgeKindNames.all();
    std::copy_if(flags.begin(), flags.end(), std::back_inserter(words),
                 [](const std::string& flag) { return !edgeKindNames.find(flag); });
    return words;
}

std::vector<std::string> avoidedWords(const Network& network, std::string_view text) {
    const std::vector<std::string> known = avoidableWords(network);
    std::vector<std::string> words;
    for (const std::string& typed : tagsOf(text)) {
        const auto spelt = [&](const std::string& word) {
            const std::vector<std::string> plain = tagsOf(word);
            return has(plain, typed) || has(plain, typed + "s") || (!plain.empty() && plain.front() + "s" == typed) ||
                   ((typed == "lift" || typed == "lifts") && edgeKindNames.find(word) == EdgeKind::Elevator);
        };
        const std::size_t before = words.size();
        std::copy_if(known.begin(), known.end(), std::back_inserter(words), spelt);
        if (words.size() == before && typed != "nothing" && typed != "none") {
            throw InputError(inQuotes(typed) + " is not a kind of lane, and no lane has such a flag",
                             "Avoid some of " + listed(known, 20) + ".");
        }
    }
    return words;
}

std::string describeLane(const Network& network, const Edge& edge) {
    constexpr EnumNames<EdgeKind, 6> nouns{{"lane", "door", "ramp", "stair", "lift", "escalator"}};
    const Node& from = *network.findNode(edge.from);
    const Node& to = *network.findNode(edge.to);
    const Room* first = roomAt(network, from.floor, from.position);
    const Room* second = roomAt(network, to.floor, to.position);
    if (first != nullptr && first == second) {
        const Node middle{.position = (from.position + to.position) / 2, .floor = from.floor};
        if (roomAt(network, from.floor, middle.position) == first) {
            return fmt::format("the {} in {}", nouns(edge.kind), describePlace(network, middle));
        }
        return fmt::format("the {} in {}", nouns(edge.kind), first->name);
    }
    const auto nameOfEnd = [](const Room* room, const Node& node) {
        return room != nullptr ? room->name : displayName(node);
    };
    if (nameOfEnd(first, from) == nameOfEnd(second, to) && from.floor != to.floor) {
        return fmt::format("the {} in {}", nouns(edge.kind), nameOfEnd(first, from));
    }
    return fmt::format("the {} between {} and {}", nouns(edge.kind), nameOfEnd(first, from), nameOfEnd(second, to));
}

} // namespace thermarover
