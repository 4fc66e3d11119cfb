#include "thermarover/core/text.hpp"
#include "thermarover/network/lane_filter.hpp"
#include "thermarover/routing/instructions.hpp"
#include "thermarover/routing/router.hpp"

namespace thermarover {

Warnings emergencyCautionsOf(const Route& route, const Goal& wanted, const std::vector<std::string>& disliked) {
    Warnings cautions;
    if (route.endsInShelter && wanted.tag == place_tag::exit) {
        cautions.emplace_back("You can reach no exit safely, so this leads to a shelter.");
    }
    if (wanted.tag == place_tag::shelter && !route.endsInShelter) {
        cautions.emplace_back("You can reach no shelter, so this leads to an exit.");
    }
    const auto isOrdinaryLift = [](const Edge& lane) {
        return faultOf(lane, {.emergency = true}) == LaneFault::NotForEvacuation;
    };
    if (std::ranges::any_of(route.lanes, isOrdinaryLift)) {
        cautions.emplace_back("This way takes an ordinary lift. Do not use it in a fire: call for help instead.");
    }
    std::vector<std::string> met;
    for (const std::string& word : disliked) {
        if (std::ranges::any_of(route.lanes, [&](const Edge& lane) { return avoidedIn(lane, {word}) != nullptr; })) {
            met.push_back(visitorsWordFor(word));
        }
    }
    if (!met.empty()) {
        cautions.push_back("This way has " + listed(met) + ".");
    }
    return cautions;
}

} // namespace thermarover
