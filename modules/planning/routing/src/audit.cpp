#include "thermarover/routing/audit.hpp"

#include "barriers.hpp"
#include "clearances.hpp"
#include "hairpins.hpp"
#include "judging.hpp"

#include "thermarover/network/doorways.hpp"
#include "thermarover/network/graph.hpp"
#include "thermarover/network/lane_filter.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace thermarover {
namespace routing {
namespace {

std::vector<RoomAccess> roomsOf(const Network& network) {
    std::vector<RoomAccess> rooms;
    for (const Room& room : network.rooms) {
        rooms.push_back({room.name, room.floor, room.id, room.node});
    }
    if (!rooms.empty()) {
        return rooms;
    }
    // Without rooms, the named places stand in for them, and without those, all places.
    for (const Node& node : network.nodes) {
        if (!node.name.empty() || node.kind == node_kind::room) {
            rooms.push_back({displayName(node), node.floor, {}, node.id});
        }
    }
    if (rooms.empty()) {
        for (const Node& node : network.nodes) {
            rooms.push_back({displayName(node), node.floor, {}, node.id});
        }
    }
    return rooms;
}

Network reversed(Network network) {
    std::for_each(network.edges.begin(), network.edges.end(), reverseLane);
    return network;
}

/// Ways in are searched from the entrances, and ways out from the exits in the network with every lane reversed.
class Auditor {
public:
    Auditor(const Network& network, const RouteRules& rules)
        : ways_(network, rules),
          objections_(objectionsTo(network, rules, {})),
          in_(network, tagged(place_tag::entrance, place_tag::exit)),
          out_(reversed(network), tagged(place_tag::exit, place_tag::entrance)),
          audit_{rules.profile, roomsOf(network)},
          barrierOf_(network.edges.size(), -1) {
        const auto isAllowed = [&](int edge) { return objections_[edge].empty(); };
        in_.allowed = in_.search(isAllowed);
        out_.allowed = out_.search(isAllowed);
    }

    Audit run(const Progress& progress) && {
        findBarriers();
        judgeRooms();
        for (std::size_t index = 0; index < audit_.barriers.size(); ++index) {
            progress.step(index, audit_.barriers.size()).report(0, "Trying each barrier");
            findOpened(static_cast<int>(index));
        }
        blameBarriers();
        sortBarriers();
        findTightSpots(audit_, ways_.network, ways_.rules.units);
        findLacks();
        return std::move(audit_);
    }

private:
    /// The network as it is searched for the ways in, or for the ways out.
    struct Side {
        Side(Network lanes, std::vector<int> starts)
            : network(std::move(lanes)), graph(network), doors(std::move(starts)) {}

        PathTree search(const std::function<bool(int edge)>& usable) const { return search(usable, doors); }

        PathTree search(const std::function<bool(int edge)>& usable, const std::vector<int>& starts) const {
            const auto cost = [&](const Edge& edge) {
                if (!usable(static_cast<int>(&edge - network.edges.data()))) {
                    return infinity;
                }
                return edge.length;
            };
            return Graph(network, cost).pathsFromAny(starts);
        }

        Network network;
        Graph graph;
        std::vector<int> doors;
        PathTree allowed;
    };

    std::vector<int> tagged(const char* tag, const char* otherwise) const {
        std::vector<int> nodes = ways_.nodesOf({.tag = tag});
        if (nodes.empty()) {
            nodes = ways_.nodesOf({.tag = otherwise});
        }
        if (nodes.empty()) {
            throw InputError("no place is tagged as an exit or an entrance",
                             "Tag the place inside each outer door as an exit.");
        }
        return nodes;
    }

    using LanesByNode = std::unordered_map<std::string_view, std::vector<int>>;

    bool areTwoDoors(const Edge& one, const Edge& other) const {
        const Door* first = doorOf(ways_.network, one);
        const Door* second = doorOf(ways_.network, other);
        return first != nullptr && second != nullptr && first != second;
    }

    /// Lengthens the barrier of `edge` beyond the end of `row`, for as long as a barred lane of the same kind is the
    /// only way on.
    void extendBarrier(int edge, const LanesByNode& meeting, std::vector<LaneKey>& row) {
        const std::vector<Edge>& edges = ways_.network.edges;
        bool grew = true;
        while (grew) {
            grew = false;
            const std::string end = row.back().second;
            const auto lanes = meeting.find(end);
            if (lanes == meeting.end() || lanes->second.size() != 2) {
                return;
            }
            for (const int next : lanes->second) {
                const Edge& other = edges[next];
                if (barrierOf_[next] < 0 && !objections_[next].empty() && other.kind == edges[edge].kind &&
                    !areTwoDoors(edges[edge], other)) {
                    barrierOf_[next] = barrierOf_[edge];
                    const std::string& farEnd = other.from == end ? other.to : other.from;
                    row.emplace_back(end, farEnd);
                    grew = true;
                }
            }
        }
    }

    /// Lanes of one kind that are barred and follow each other, with no way off between them, are one barrier.
    void findBarriers() {
        const Network& network = ways_.network;
        LanesByNode meeting;
        std::map<const Door*, int> barrierOfDoor;
        for (int edge = 0; edge < std::ssize(network.edges); ++edge) {
            meeting[network.edges[edge].from].push_back(edge);
            meeting[network.edges[edge].to].push_back(edge);
        }
        for (const RoomAccess& room : audit_.rooms) {
            meeting.erase(room.node);
        }
        for (int edge = 0; edge < std::ssize(network.edges); ++edge) {
            const Edge& lane = network.edges[edge];
            if (const std::string doubt = doubtOf(edge); objections_[edge].empty() && !doubt.empty()) {
                audit_.unverified.push_back({.lanes = {keyOf(lane)}, .objection = doubt});
            }
            if (objections_[edge].empty() || barrierOf_[edge] >= 0) {
                continue;
            }
            // The lanes of one door are one barrier, wherever they branch.
            if (const Door* door = doorOf(network, lane)) {
                if (const auto [known, isNew] = barrierOfDoor.try_emplace(door, audit_.barriers.size()); !isNew) {
                    barrierOf_[edge] = known->second;
                    audit_.barriers[known->second].lanes.push_back(keyOf(lane));
                    continue;
                }
            }
            barrierOf_[edge] = static_cast<int>(audit_.barriers.size());
            std::vector<LaneKey> row{keyOf(lane)};
            // Extend the row at one end, turn it round, and do the same again.
            for (int end = 0; end < 2; ++end) {
                extendBarrier(edge, meeting, row);
                std::reverse(row.begin(), row.end());
                for (LaneKey& key : row) {
                    std::swap(key.first, key.second);
                }
            }
            audit_.barriers.push_back({{.lanes = row, .objection = objections_[edge]}});
        }
    }

    std::string doubtOf(int edge) const {
        const Edge& lane = ways_.network.edges[edge];
        return doubtAbout(lane, ways_.changesFloor(lane), ways_.rules.profile);
    }

    void judgeRooms() {
        const auto verified = [&](int edge) { return objections_[edge].empty() && doubtOf(edge).empty(); };
        const Ways emergency(ways_.network, {.profile = ways_.rules.profile, .emergency = true});
        const auto inEmergency = [&](int edge) {
            return objectionTo(ways_.network.edges[edge], emergency.rules).empty();
        };
        const PathTree anyWayOut = out_.graph.pathsFromAny(out_.doors);
        const std::vector<int> shelters = ways_.nodesOf({.tag = place_tag::shelter});
        const PathTree shortest = in_.graph.pathsFromAny(in_.doors);
        const PathTree verifiedIn = in_.search(verified);
        const PathTree verifiedOut = out_.search(verified);
        const PathTree escape = out_.search(inEmergency);
        const PathTree shelter = out_.search(inEmergency, shelters);
        for (RoomAccess& room : audit_.rooms) {
            if (room.node.empty()) {
                continue;
            }
            const int node = ways_.nodeOf(room.node);
            room.isRestroom = has(ways_.network.nodes[node].tags, place_tag::restroom);
            const auto isReachedIn = [node](const PathTree& tree) { return tree.cost[node] < infinity; };
            room.wayIn = lengthHeedingSpace(ways_, in_.allowed, in_.doors, node, true);
            room.wayOut = lengthHeedingSpace(ways_, out_.allowed, out_.doors, node, false);
            if (isReachedIn(shortest)) {
                room.shortest = shortest.cost[node];
            }
            room.oneWayTrap = !isReachedIn(anyWayOut);
            room.escapes = lengthHeedingSpace(emergency, escape, out_.doors, node, false).has_value();
            room.reachesShelter = lengthHeedingSpace(emergency, shelter, shelters, node, false).has_value();
            room.unverified = room.isAccessible() && !(isReachedIn(verifiedIn) && isReachedIn(verifiedOut));
            room.cramped = ways_.space[node] == Space::TooLittle && in_.graph.arcsFrom(node).size() == 1;
            const auto index = static_cast<int>(&room - audit_.rooms.data());
            if (!room.isAccessible() && isReachedIn(in_.allowed) && isReachedIn(out_.allowed)) {
                const Side& failing = room.wayIn ? out_ : in_;
                blameHairpins(index, hairpinsOn(ways_, failing.allowed, node));
            } else if (!room.isAccessible()) {
                cutOff_.emplace(node, index);
            }
        }
    }

    void findLacks() {
        const Network& network = ways_.network;
        const auto isReached = [&](const std::string& node) { return in_.allowed.cost[ways_.nodeOf(node)] < infinity; };
        // A place at an exit reaches that exit, whatever lies behind it.
        const auto leadsToExit = [&](const RoomAccess& room) { return room.wayOut > 0.0; };
        if (std::ranges::none_of(audit_.rooms, leadsToExit) &&
            std::ranges::any_of(audit_.rooms, [](const RoomAccess& room) { return room.shortest > 0.0; })) {
            audit_.lacks.emplace_back("No exit is accessible.");
        }
        const auto isTight = [&](const Edge& lane) {
            return std::ranges::any_of(audit_.tightSpots,
                                       [&](const Barrier& spot) { return isBlocked(lane, spot.lanes); });
        };
        bool hasSteps = false;
        bool hasLift = false;
        bool hasWayUp = false;
        for (int edge = 0; edge < std::ssize(network.edges); ++edge) {
            const Edge& lane = network.edges[edge];
            if (ways_.changesFloor(lane)) {
                hasSteps = hasSteps || lane.kind != EdgeKind::Elevator;
                hasLift = hasLift || lane.kind == EdgeKind::Elevator;
                hasWayUp = hasWayUp || (objections_[edge].empty() && isReached(lane.from) && !isTight(lane));
            }
        }
        if (!hasWayUp && hasLift) {
            audit_.lacks.emplace_back("No lift is accessible.");
        } else if (!hasWayUp && hasSteps) {
            audit_.lacks.emplace_back("There is no lift, and no other accessible way between the floors.");
        }
        const auto isUsableRestroom = [](const RoomAccess& room) {
            return room.isRestroom && room.isAccessible() && !room.cramped;
        };
        if (ways_.nodesOf({.tag = place_tag::restroom}).empty()) {
            audit_.lacks.emplace_back("No place is tagged as a restroom, so none was checked.");
        } else if (std::ranges::any_of(audit_.rooms, &RoomAccess::isRestroom) &&
                   std::ranges::none_of(audit_.rooms, isUsableRestroom)) {
            audit_.lacks.emplace_back("No restroom is accessible.");
        }
    }

    void blameHairpins(int room, const std::set<int>& nodes) {
        for (const int node : nodes) {
            const Barrier hairpin = lackOfSpace(ways_, node);
            auto barrier = std::find_if(audit_.barriers.begin(), audit_.barriers.end(),
                                        [&](const Barrier& other) { return other == hairpin; });
            if (barrier == audit_.barriers.end()) {
                barrier = audit_.barriers.insert(barrier, {hairpin});
            }
            if (nodes.size() == 1) {
                barrier->opens.push_back(room);
            }
            ++barrier->cutsOff;
            audit_.rooms[room].barriers.push_back(static_cast<int>(barrier - audit_.barriers.begin()));
        }
    }

    /// The nodes that are reached only once a barrier is gone. The search goes no farther than they do.
    std::set<int> beyond(int barrier, const Side& side) const {
        std::set<int> reached;
        std::vector<int> open;
        for (const auto& [from, to] : audit_.barriers[barrier].lanes) {
            for (const int node : {ways_.nodeOf(from), ways_.nodeOf(to)}) {
                if (side.allowed.cost[node] < infinity) {
                    open.push_back(node);
                }
            }
        }
        while (!open.empty()) {
            const int node = open.back();
            open.pop_back();
            for (const Arc& arc : side.graph.arcsFrom(node)) {
                if ((barrierOf_[arc.edge] < 0 || barrierOf_[arc.edge] == barrier) &&
                    side.allowed.cost[arc.to] == infinity && reached.insert(arc.to).second) {
                    open.push_back(arc.to);
                }
            }
        }
        return reached;
    }

    void findOpened(int barrier) {
        const std::set<int> entered = beyond(barrier, in_);
        const std::set<int> left = beyond(barrier, out_);
        std::set<int> opened;
        for (const std::set<int>* nodes : {&entered, &left}) {
            for (const int node : *nodes) {
                for (auto [at, end] = cutOff_.equal_range(node); at != end; ++at) {
                    const RoomAccess& room = audit_.rooms[at->second];
                    if ((room.wayIn || entered.contains(node)) && (room.wayOut || left.contains(node))) {
                        opened.insert(at->second);
                    }
                }
            }
        }
        std::vector<int>& opens = audit_.barriers[barrier].opens;
        opens.insert(opens.end(), opened.begin(), opened.end());
    }

    void sortBarriers() {
        std::vector<int> order(audit_.barriers.size());
        std::iota(order.begin(), order.end(), 0);
        const std::vector<AuditedBarrier> found = std::exchange(audit_.barriers, {});
        std::stable_sort(order.begin(), order.end(),
                         [&](int a, int b) { return found[a].opens.size() > found[b].opens.size(); });
        std::vector<int> ranks(order.size());
        for (const int barrier : order) {
            ranks[barrier] = static_cast<int>(audit_.barriers.size());
            audit_.barriers.push_back(found[barrier]);
        }
        for (RoomAccess& room : audit_.rooms) {
            for (int& barrier : room.barriers) {
                barrier = ranks[barrier];
            }
        }
    }

    void blameBarriers() {
        for (const Side* side : {&in_, &out_}) {
            const PathTree tree =
                Graph(side->network, countingBarriers(side->network, objections_)).pathsFromAny(side->doors);
            for (const auto& [node, index] : cutOff_) {
                std::vector<int>& blamed = audit_.rooms[index].barriers;
                for (const Arc& arc : tree.arcsTo(node)) {
                    const int barrier = barrierOf_[arc.edge];
                    if (barrier >= 0 && std::find(blamed.begin(), blamed.end(), barrier) == blamed.end()) {
                        blamed.push_back(barrier);
                        ++audit_.barriers[barrier].cutsOff;
                    }
                }
            }
        }
    }

    Ways ways_;
    std::vector<std::string> objections_;
    Side in_;
    Side out_;
    Audit audit_;
    std::vector<int> barrierOf_; ///< For each edge, in the order found; -1 for one that is allowed.

    std::multimap<int, int> cutOff_; ///< The rooms that are not accessible, by their nodes.
};

} // namespace
} // namespace routing

Audit auditAccess(const Network& network, const Profile& profile, Units units, const Progress& progress) {
    return routing::Auditor(network, {.profile = profile, .units = units}).run(progress);
}

} // namespace thermarover
