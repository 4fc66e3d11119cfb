#include "building_json.hpp"

#include "trip.hpp"

#include "thermarover/core/text.hpp"
#include "thermarover/network/graph.hpp"
#include "thermarover/network/lookup.hpp"

#include <nlohmann/json.hpp>

#include <set>

namespace thermarover::companion {
namespace {

bool isForEmergencies(const std::string& tag) {
    static const std::set<std::string> tags{place_tag::exit, place_tag::shelter, place_tag::defibrillator,
                                            "first-aid",     "eye-wash",         "extinguisher"};
    return tags.contains(tag);
}

Json floorMapOf(const Network& network, const Graph& graph, const Floor& floor) {
    Json json{{"id", floor.id},
              {"name", floor.name},
              {"rooms", Json::array()},
              {"doors", Json::array()},
              {"lanes", Json::array()}};
    for (const Room& room : network.rooms) {
        if (room.floor == floor.id) {
            json["rooms"].push_back(
                {{"name", room.name},
                 {"centre", toJson(room.centre)},
                 {"corridor", room.corridor},
                 {"outline", jsonList(room.outline, [](const Polyline& ring) { return toJson(ring); })}});
        }
    }
    for (const Door& door : network.doors) {
        if (door.floor == floor.id) {
            json["doors"].push_back(toJson(door.jambs));
        }
    }

    if (!json["rooms"].empty()) {
        return json;
    }
    // A floor that was imported as lanes alone has nothing else to show.
    for (const Edge& edge : network.edges) {
        if (network.nodes[*graph.findNode(edge.from)].floor == floor.id &&
            network.nodes[*graph.findNode(edge.to)].floor == floor.id) {
            json["lanes"].push_back(toJson(edge.path));
        }
    }
    return json;
}

/// By node: its tags, and the lifts and stairs that begin there.
std::map<std::string, std::set<std::string>> landmarksOf(const Network& network) {
    std::map<std::string, std::set<std::string>> landmarks;
    for (const Node& node : network.nodes) {
        for (const std::string& tag : node.tags) {
            if (isSeenByPeople(tag)) {
                landmarks[node.id].insert(tag);
            }
        }
    }
    for (const Edge& edge : network.edges) {
        if (edge.kind == EdgeKind::Elevator || edge.kind == EdgeKind::Stairs || edge.kind == EdgeKind::Escalator) {
            std::string kind = edgeKindNames(edge.kind);
            if (edge.kind == EdgeKind::Elevator) {
                kind = "lift";
            }
            landmarks[edge.from].insert(kind);
            landmarks[edge.to].insert(kind);
        }
    }
    return landmarks;
}

Json placesToJson(const Network& network) {
    auto landmarks = landmarksOf(network);
    std::map<std::string, std::string> roomNames;
    for (const Room& room : network.rooms) {
        roomNames[room.node] = room.name;
    }
    Json places = Json::array();
    for (const Node& node : network.nodes) {
        const bool named = !node.name.empty();
        if (named || roomNames.contains(node.id) || landmarks.contains(node.id)) {
            std::string name = describePlace(network, node);
            if (!named && !roomNames[node.id].empty()) {
                name = roomNames[node.id];
            } else if (!named && name == node.id && !landmarks[node.id].empty()) {
                name = capitalised(*landmarks[node.id].begin());
            }
            places.push_back({{"node", node.id},
                              {"name", name},
                              {"floor", node.floor},
                              {"position", toJson(node.position)},
                              {"landmarks", landmarks[node.id]}});
        }
    }
    return places;
}

/// What a profile means to someone who chooses it.
std::string needsOf(const Profile& profile, Units units) {
    std::vector<std::string> avoided;
    std::ranges::transform(profile.avoid, std::back_inserter(avoided), visitorsWordFor);
    std::string needs = "Routes may have stairs.";
    if (!avoided.empty()) {
        needs = "Routes avoid " + listed(avoided) + ".";
    }
    if (profile.doorWidth > 0) {
        needs += " Their doors are at least " + formatSize(profile.doorWidth, units) + " wide.";
    }
    return needs;
}

std::string nameOrNothing(const Profile* profile) {
    if (profile == nullptr) {
        return {};
    }
    return profile->name;
}

} // namespace

Json buildingToJson(const Project& project) {
    const Network& network = project.network;
    const Graph graph(network);
    std::vector<std::string> tags = tagsIn(network);
    std::erase_if(tags, std::not_fn(isSeenByPeople));
    std::vector<Profile> profiles = project.profiles;
    std::erase_if(profiles, std::mem_fn(&Profile::isRobot));
    const auto floorToJson = [&](const Floor& floor) { return floorMapOf(network, graph, floor); };
    const auto tagToJson = [](const std::string& tag) {
        return Json{{"tag", tag}, {"emergency", isForEmergencies(tag)}};
    };
    const auto profileToJson = [&](const Profile& profile) {
        return Json{{"name", profile.name}, {"needs", needsOf(profile, project.units)}};
    };
    Json mounting;
    if (!project.markers.markers.empty()) {
        mounting = mountingNames(project.markerOptions.mounting);
    }
    return {{"name", project.name},
            {"floors", jsonList(project.floors, floorToJson)},
            {"places", placesToJson(network)},
            {"tags", jsonList(tags, tagToJson)},
            {"profiles", jsonList(profiles, profileToJson)},
            {"profile", project.profile},
            {"withStairs", nameOrNothing(profileByStairs(project, true))},
            {"withoutStairs", nameOrNothing(profileByStairs(project, false))},
            {"markers", mounting}};
}

} // namespace thermarover::companion
