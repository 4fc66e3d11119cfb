#include "places.hpp"

#include "command.hpp"

#include "thermarover/network/editing.hpp"

namespace thermarover::cli {

/// Ids may have colons of their own, so each colon is tried as the separator.
const Edge& laneCalled(const Network& network, const std::string& text) {
    for (auto at = text.find(':'); at != std::string::npos; at = text.find(':', at + 1)) {
        if (const Edge* lane = findLane(network, {text.substr(0, at), text.substr(at + 1)})) {
            return *lane;
        }
    }
    const auto [from, to] = pairArgument(text, ':', "ID:ID");
    const Edge* lane = findLane(network, {nodeCalled(network, from).id, nodeCalled(network, to).id});
    if (lane == nullptr) {
        throw InputError(fmt::format("no lane joins {} and {}", inQuotes(from), inQuotes(to)),
                         "Block a lane by the places at its two ends.");
    }
    return *lane;
}

} // namespace thermarover::cli
