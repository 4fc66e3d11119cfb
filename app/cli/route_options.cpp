#include "route_options.hpp"

#include "places.hpp"

#include "thermarover/building_jobs/floors.hpp"
#include "thermarover/network/lane_filter.hpp"
#include "thermarover/routing/profile_json.hpp"

#include <fmt/ranges.h>

namespace thermarover::cli {

void TravellerOptions::declare(CLI::App& command) {
    command.add_option("NETWORK", file_, "A network file or a project")->required();
    command.option_defaults()->group("Who travels");
    command.add_option("--profile", profile_,
                       "manual-wheelchair, power-chair, walking, wheeled-robot, legged-robot, or one of a project's");
    command.add_option("--avoid", avoid_, "Further kinds and flags of lanes, such as stairs,manual-door")
        ->allow_extra_args(false);
    command.add_option("--min-width", minWidth_, "The least clear width of every lane and door")
        ->transform(numberFrom(0, largestProfileValue));
    command.add_option("--units", units_, "Of the texts; JSON numbers stay metric")
        ->check(CLI::IsMember(unitNames.all()));
    command.option_defaults()->group("Options");
}

Project TravellerOptions::open(Context& context) const {
    Project project = openAsProject(file_, context.warnings);
    if (project.network.nodes.empty()) {
        throw InputError({file_}, "the network has no nodes", "Build it first.");
    }
    project.units = unitNames.find(units_).value_or(project.units);
    return project;
}

Profile TravellerOptions::profile(const Project& project, const Profile& usual) const {
    const std::string& name = profile_.empty() ? project.profile : profile_;
    Profile profile = name.empty() ? usual : profileCalled(project.profiles, name);
    for (const std::string& word : avoidedWords(project.network, fmt::to_string(fmt::join(avoid_, ",")))) {
        profile.avoid.insert(profile.avoid.end(), has(profile.avoid, word) ? 0 : 1, word);
    }
    profile.width = std::max(profile.width, minWidth_);
    profile.doorWidth = std::max(profile.doorWidth, minWidth_);
    return profile;
}

void RouteOptions::declare(CLI::App& command) {
    TravellerOptions::declare(command);
    command.option_defaults()->group("The route");
    command.add_option("--from", from_, "The id or name of a place")->required();
    CLI::Option* to = command.add_option("--to", to_, "The id or name of a place");
    command.add_option("--nearest", nearest_, "A tag, such as exit, restroom, shelter or defibrillator")->excludes(to);
    command.add_option("--via", stops_, "A stop on the way: a place, or such as \"nearest restroom\"")
        ->allow_extra_args(false);
    command.add_flag("--emergency", emergency_, "Leave out the lifts that are not marked for evacuation");
    command.add_option("--block", blocked_, "ID:ID closes that lane in both directions")->allow_extra_args(false);
    command.add_option("--weight", weights_, "NAME=W weighs length, time, an attribute or a flag (default: length=1)")
        ->allow_extra_args(false);
    command.add_option("--prefer", prefer_, "What comes first (default: least-cost)")
        ->check(CLI::IsMember({"least-cost", "fewest-turns"}));
    command.add_option("--heading", heading_, "Which way one faces at the start, anticlockwise from +x")
        ->transform(numberFrom(-3600, 3600));
    command.option_defaults()->group("Options");
}

RouteRules RouteOptions::rules(const Project& project, Context& context) const {
    RouteRules rules{profile(project, walkingProfile()), weightsOf(fmt::to_string(fmt::join(weights_, ";"))),
                     emergency_, project.units};
    context.warn(unusedWeights(project.network, rules));
    return rules;
}

RouteRequest RouteOptions::request(const Project& project) const {
    const Network& network = project.network;
    if (to_.empty() && nearest_.empty()) {
        throw InputError("there is no destination", "Give --to or --nearest.");
    }
    RouteRequest request{.from = nodeCalled(network, from_).id,
                         .to = goalCalled(network, to_.empty() ? "nearest " + nearest_ : to_),
                         .heading = heading_ ? std::optional(radians(*heading_)) : std::nullopt,
                         .fewestTurns = prefer_ == "fewest-turns",
                         .blocked = project.round.blocked};
    for (const std::string& stop : stops_) {
        request.stops.push_back(goalCalled(network, stop));
    }
    for (const std::string& lane : blocked_) {
        request.blocked.push_back(keyOf(laneCalled(network, lane)));
    }
    return request;
}

Json toJson(const Barrier& barrier, const Network& network) {
    return {{"lanes", jsonList(barrier.lanes,
                               [](const LaneKey& lane) {
                                   return Json::array({lane.first, lane.second});
                               })},
            {"node", barrier.node.empty() ? Json() : Json(barrier.node)},
            {"text", capitalised(describeBarrier(network, barrier))}};
}

Outcome reportingBarriers(const std::string& file, const Network& network, Context& context,
                          const std::function<Outcome()>& work) {
    try {
        return blamingFile(file, work);
    } catch (const NoRoute& refusal) {
        context.failure["barriers"] =
            jsonList(refusal.barriers(), [&](const Barrier& barrier) { return toJson(barrier, network); });
        throw;
    }
}

} // namespace thermarover::cli
