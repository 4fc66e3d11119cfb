#include "route_options.hpp"

#include "thermarover/building_jobs/floors.hpp"
#include "thermarover/mission/mission_order.hpp"
#include "thermarover/network/lane_filter.hpp"
#include "thermarover/routing/profile_json.hpp"

#include <fmt/ranges.h>

namespace thermarover::cli {

void TravellerOptions::declare(CLI::App& command) {
    command.add_option("NETWORK", file_, "A network file or a project")->required();
    command.option_defaults()->group("Who travels");
    command.add_option("--profile", profile_,
                       "The traveller's profile: manual-wheelchair, power-chair, walking, wheeled-robot, legged-robot, "
                       "iso-21542, din-18040, approved-document-m, or one of the project's own");
    command.add_option("--avoid", avoid_, "Further kinds and flags of lanes to avoid, such as stairs,manual-door")
        ->allow_extra_args(false);
    command.add_option("--min-width", minWidth_, "The minimum clear width of every lane and door, in metres")
        ->transform(numberFrom(0, largestProfileValue));
    command.add_option("--units", units_, "The units of the instructions. Numbers in JSON stay metric")
        ->check(CLI::IsMember(unitNames.all()));
    command.option_defaults()->group("Options");
}

Project TravellerOptions::open(Context& context) const {
    Project project = openAsProject(file_, context.account);
    if (project.network.nodes.empty()) {
        throw InputError({file_}, "the network has no places", "Build it first.");
    }
    setIfGiven(project.units, unitNames.find(units_));
    return project;
}

Profile TravellerOptions::ownProfile(const Project& project, const Profile& usual) const {
    const std::string& name = profile_.empty() ? project.profile : profile_;
    if (name.empty()) {
        return usual;
    }
    return profileCalled(project.profiles, name);
}

std::vector<std::string> TravellerOptions::disliked(const Project& project) const {
    return avoidedWords(project.network, fmt::to_string(fmt::join(avoid_, ",")));
}

Profile TravellerOptions::profile(const Project& project, const Profile& usual) const {
    Profile profile = ownProfile(project, usual);
    for (const std::string& word : disliked(project)) {
        if (!has(profile.avoid, word)) {
            profile.avoid.push_back(word);
        }
    }
    profile.width = std::max(profile.width, minWidth_);
    profile.doorWidth = std::max(profile.doorWidth, minWidth_);
    return profile;
}

void RouteOptions::declare(CLI::App& command) {
    TravellerOptions::declare(command);
    command.option_defaults()->group("The route");
    command.add_option("--from", from_, "The start, as the id or name of a place")->required();
    CLI::Option* to = command.add_option("--to", to_, "The destination, as the id or name of a place");
    command
        .add_option("--nearest", nearest_,
                    "Go to the nearest place with this tag, such as exit, restroom, shelter or defibrillator")
        ->excludes(to);
    command.add_option("--via", stops_, "A stop on the way, as a place or in the form \"nearest restroom\"")
        ->allow_extra_args(false);
    command.add_flag(
        "--emergency", emergency_,
        "Lead to an exit without ordinary lifts, or else to a shelter. What --avoid names is only warned of");
    command.add_option("--block", blocked_, "Close the lane ID:ID in both directions")->allow_extra_args(false);
    command
        .add_option(
            "--weight", weights_,
            "The weight of length, time, an attribute or a flag in the cost, as NAME=WEIGHT (default: length=1)")
        ->allow_extra_args(false);
    command.add_option("--prefer", prefer_, "What to minimise first (default: least-cost)")
        ->check(CLI::IsMember({"least-cost", "fewest-turns"}));
    command.add_option("--heading", heading_, "The direction faced at the start, in degrees anticlockwise from +x")
        ->transform(numberFrom(-3600, 3600));
    command.option_defaults()->group("Options");
}

RouteRules RouteOptions::rules(const Project& project, Context& context) const {
    RouteRules rules{profile(project, walkingProfile()), weightsOf(fmt::to_string(fmt::join(weights_, ";"))),
                     emergency_, project.units};
    if (emergency_) {
        rules.profile.avoid = ownProfile(project, walkingProfile()).avoid;
    }
    context.warn(unusedWeights(project.network, rules));
    return rules;
}

RouteRequest RouteOptions::request(const Project& project) const {
    const Network& network = project.network;
    if (to_.empty() && nearest_.empty()) {
        throw InputError("there is no destination", "Give --to or --nearest.");
    }
    std::string destination = to_;
    if (destination.empty()) {
        destination = "nearest " + nearest_;
    }
    RouteRequest request{.from = nodeCalled(network, from_).id,
                         .to = goalCalled(network, destination),
                         .fewestTurns = prefer_ == "fewest-turns",
                         .blocked = project.round.blocked};
    if (heading_) {
        request.heading = radians(*heading_);
    }
    for (const std::string& stop : stops_) {
        request.stops.push_back(goalCalled(network, stop));
    }
    for (const std::string& lane : blocked_) {
        request.blocked.push_back(keyOf(laneCalled(network, lane)));
    }
    return request;
}

Json toJson(const Barrier& barrier, const Network& network) {
    const auto laneToJson = [](const LaneKey& lane) { return Json::array({lane.first, lane.second}); };
    Json node;
    if (!barrier.node.empty()) {
        node = barrier.node;
    }
    return {{"lanes", jsonList(barrier.lanes, laneToJson)},
            {"node", node},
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
