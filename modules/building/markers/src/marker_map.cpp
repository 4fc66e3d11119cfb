#include "thermarover/markers/marker_map.hpp"

#include "thermarover/network/reduction.hpp"

#include <fmt/format.h>

#include <unordered_map>

namespace thermarover {
namespace {

/// In metres. A marker that hangs within the first of where one is wanted hangs right, and within the second it will
/// do.
constexpr double exactTolerance = 0.01;
constexpr double reuseTolerance = 0.5;
/// In metres. A way that is longer than the spacing only through the rounding of its ends gets no further marker.
constexpr double spacingSlack = 0.003;
/// In metres. Two places with a shorter way between them have one marker, which a camera sees from both.
constexpr double sharingDistance = 1;
/// Starts the id of a node that is made here at a bend of a lane, and is not in the network.
constexpr std::string_view bendIdPrefix = "\nbend ";

/// The network with a node at every turn and named place, and none elsewhere.
Network waysOf(Network network) {
    std::set<std::string> notable;
    for (const Node& node : network.nodes) {
        if (!node.name.empty() || !node.tags.empty() || node.kind == node_kind::room) {
            notable.insert(node.id);
        }
    }
    for (std::size_t index = 0; index < network.edges.size(); ++index) {
        // A door, or a change of a lane's attributes, needs no marker.
        Edge& edge = network.edges[index];
        edge = {edge.from, edge.to, edge.path, lengthOf(edge.path), {}, EdgeKind::Corridor, edge.oneWay};
        for (std::ptrdiff_t bend = 1; bend + 1 < std::ssize(edge.path); ++bend) {
            if (angleBetween(edge.path[bend] - edge.path[bend - 1], edge.path[bend + 1] - edge.path[bend]) >
                leastTurn) {
                Edge rest = edge;
                rest.path.erase(rest.path.begin(), rest.path.begin() + bend);
                edge.path.resize(bend + 1);
                edge.to = fmt::format("{}{}", bendIdPrefix, network.nodes.size());
                rest.from = edge.to;
                network.nodes.push_back({edge.to, edge.path.back(), network.findNode(edge.from)->floor});
                network.edges.push_back(std::move(rest));
                break;
            }
        }
    }
    return reducedNetwork(network, notable);
}

class MarkerPlacer {
public:
    MarkerPlacer(const Network& network, const MarkerOptions& options, const MarkerMap& previous,
                 const WallFinder& findWall)
        : ways_(waysOf(network)), options_(options), findWall_(findWall), unused_(previous.markers) {
        unused_.insert(unused_.end(), previous.retired.begin(), previous.retired.end());
        for (const Marker& marker : unused_) {
            nextId_ = std::max(nextId_, marker.id + 1);
        }
        for (const Node& node : ways_.nodes) {
            markedNodes_[node.id].node = &node;
        }
        for (const Edge& way : ways_.edges) {
            MarkedNode& from = markedNodes_.at(way.from);
            MarkedNode& to = markedNodes_.at(way.to);
            if (from.node->floor != to.node->floor) {
                from.changesFloor = true;
                to.changesFloor = true;
            } else {
                from.ways.push_back(way.path[1] - way.path[0]);
                to.ways.push_back(way.path[way.path.size() - 2] - way.path.back());
                if (lengthOf(way.path) < std::min(sharingDistance, options.spacing / 4)) {
                    from.closeNeighbours.push_back(way.to);
                    to.closeNeighbours.push_back(way.from);
                }
            }
        }
    }

    MarkerMap place() && {
        // Markers that hang exactly right are claimed first, so that a neighbour cannot take them.
        for (const double tolerance : {exactTolerance, reuseTolerance}) {
            for (const Node& node : ways_.nodes) {
                MarkedNode& marked = markedNodes_.at(node.id);
                if (!marked.marker) {
                    marked.marker = reuseNear(node.floor, node.position, tolerance);
                }
            }
        }
        for (const Node& node : ways_.nodes) {
            markNode(markedNodes_.at(node.id));
        }
        for (const Edge& way : ways_.edges) {
            if (markedNodes_.at(way.from).node->floor == markedNodes_.at(way.to).node->floor) {
                markWay(way);
            }
        }
        for (Marker& marker : placed_) {
            if (marker.types.empty()) {
                marker.types.insert(MarkerType::General);
            }
        }
        std::sort(placed_.begin(), placed_.end(), [](const Marker& a, const Marker& b) { return a.id < b.id; });
        return {std::move(placed_), std::move(unused_)};
    }

private:
    /// A node that gets a marker.
    struct MarkedNode {
        const Node* node = nullptr;
        std::vector<Point2> ways; ///< The directions in which lanes leave it on its floor.
        std::vector<std::string> closeNeighbours;
        bool sharesMarker = false; ///< Its marker hangs at a close neighbour.
        bool changesFloor = false;
        std::optional<std::size_t> marker;

        bool isTurn() const {
            return ways.size() > 2 || (ways.size() == 2 && angleBetween(ways[0], -ways[1]) > leastTurn);
        }
    };

    std::size_t reuse(std::vector<Marker>::iterator marker) {
        marker->types.clear();
        marker->node.clear();
        placed_.push_back(*marker);
        unused_.erase(marker);
        return placed_.size() - 1;
    }

    std::optional<std::size_t> reuseNear(const std::string& floor, Point2 point, double tolerance) {
        const auto away = [&](const Marker& marker) {
            return marker.floor == floor ? distance(marker.anchor, point) : infinity;
        };
        const auto nearest = std::min_element(unused_.begin(), unused_.end(),
                                              [&](const Marker& a, const Marker& b) { return away(a) < away(b); });
        if (nearest != unused_.end() && away(*nearest) <= tolerance) {
            return reuse(nearest);
        }
        return std::nullopt;
    }

    /// Moves a marker from the ceiling to a wall near its anchor, if there is one. The walls beside the lane come
    /// first.
    void moveToWall(Marker& marker, Point2 anchor, Point2 along) const {
        double nearest = infinity;
        for (const double turn : {90.0, -90.0, 180.0, 0.0, 45.0, -45.0, 135.0, -135.0}) {
            const Point2 direction = Pose2{{}, radians(turn)} * unit(along);
            const auto wall = findWall_(marker.floor, anchor, direction);
            // A wall that is met squarely is better than a nearer one that is not.
            if (wall && *wall < nearest && (nearest == infinity || std::fmod(turn, 90) == 0)) {
                nearest = *wall;
                marker.mounting = Mounting::Wall;
                marker.position = roundedToMillimetre(anchor + direction * *wall);
                marker.facing = std::atan2(-direction.y, -direction.x);
            }
        }
    }

    /// Adds a new marker where a lane runs in the direction `along`, and returns its index.
    std::size_t hang(const std::string& floor, Point2 anchor, Point2 along) {
        Marker marker{.id = nextId_++,
                      .floor = floor,
                      .position = roundedToMillimetre(anchor),
                      .anchor = roundedToMillimetre(anchor),
                      .facing = radians(90)};
        if (options_.mounting == Mounting::Wall && findWall_) {
            moveToWall(marker, anchor, along);
        }
        placed_.push_back(marker);
        return placed_.size() - 1;
    }

    void markNode(MarkedNode& marked) {
        const Node& node = *marked.node;
        for (const std::string& id : marked.closeNeighbours) {
            if (const MarkedNode& neighbour = markedNodes_.at(id);
                !marked.marker && neighbour.marker && !neighbour.sharesMarker) {
                marked.marker = neighbour.marker;
                marked.sharesMarker = true;
            }
        }
        if (!marked.marker) {
            const Point2 along = marked.ways.empty() ? Point2{1, 0} : marked.ways.front();
            marked.marker = hang(node.floor, node.position, along);
        }
        Marker& marker = placed_[*marked.marker];
        if (!node.id.starts_with(bendIdPrefix) && !marked.sharesMarker) {
            marker.node = node.id;
        }
        if (!node.name.empty() || !node.tags.empty() || marked.ways.size() < 2) {
            marker.types.insert(MarkerType::General);
        }
        if (marked.isTurn()) {
            marker.types.insert(MarkerType::Turn);
        }
        if (marked.changesFloor) {
            marker.types.insert(MarkerType::LevelChange);
        }
    }

    /// The markers along a way by their distance from its start: those at its ends, and those that hang there already.
    std::multimap<double, std::size_t> hangingAlong(const Edge& way) {
        const MarkedNode& from = markedNodes_.at(way.from);
        const MarkedNode& to = markedNodes_.at(way.to);
        std::multimap<double, std::size_t> stations{
            {-distance(placed_[*from.marker].anchor, roundedToMillimetre(way.path.front())), *from.marker}};
        const Box2 near = boundsOf(way.path).grown(reuseTolerance);
        for (std::ptrdiff_t index = std::ssize(unused_) - 1; index >= 0; --index) {
            const Marker& marker = unused_[index];
            if (marker.floor == from.node->floor && near.contains(marker.anchor) &&
                distanceToLine(marker.anchor, way.path) <= reuseTolerance) {
                const double station = distanceAlong(way.path, marker.anchor);
                if (station > 0 && station < lengthOf(way.path)) {
                    stations.emplace(station, reuse(unused_.begin() + index));
                }
            }
        }
        stations.emplace(lengthOf(way.path) +
                             distance(placed_[*to.marker].anchor, roundedToMillimetre(way.path.back())),
                         *to.marker);
        return stations;
    }

    void markWay(const Edge& way) {
        const MarkedNode& from = markedNodes_.at(way.from);
        if (from.marker == markedNodes_.at(way.to).marker && lengthOf(way.path) < 2 * sharingDistance) {
            return;
        }
        const auto hanging = hangingAlong(way);
        std::vector<std::size_t> row{hanging.begin()->second};
        for (auto next = std::next(hanging.begin()); next != hanging.end(); ++next) {
            const double start = std::prev(next)->first;
            const int gaps = static_cast<int>(std::ceil((next->first - start - spacingSlack) / options_.spacing));
            // Placing stops once even the largest family has run out, which placeMarkers then reports.
            for (int gap = 1; gap < gaps; ++gap) {
                if (nextId_ > tagCount(TagFamily::Standard52h13)) {
                    break;
                }
                const double station = std::lerp(start, next->first, 1.0 * gap / gaps);
                const Point2 point = pointAlong(way.path, station);
                row.push_back(hang(from.node->floor, point, pointAlong(way.path, station + 0.01) - point));
            }
            row.push_back(next->second);
        }
        const auto guardTurn = [&](const MarkedNode& marked, std::size_t neighbour, bool leaving) {
            if (marked.isTurn() && (leaving || !way.oneWay)) {
                placed_[neighbour].types.insert(MarkerType::Verification);
            }
            if (marked.isTurn() && (!leaving || !way.oneWay)) {
                placed_[neighbour].types.insert(MarkerType::Caution);
            }
        };
        guardTurn(from, row[1], true);
        guardTurn(markedNodes_.at(way.to), row[row.size() - 2], false);
    }

    Network ways_;
    const MarkerOptions& options_;
    const WallFinder& findWall_;
    std::vector<Marker> unused_;
    std::vector<Marker> placed_;
    std::unordered_map<std::string, MarkedNode> markedNodes_;
    int nextId_ = 0;
};

void requireEnoughTags(int needed, TagFamily family) {
    if (needed <= tagCount(family)) {
        return;
    }
    std::string remedy = "Widen the spacing, or number the markers afresh.";
    using enum TagFamily;
    for (const TagFamily larger : {Tag25h9, Tag36h11, Standard41h12, Standard52h13}) {
        if (tagCount(larger) >= needed) {
            remedy = fmt::format("Use the family {}, which has {}, or widen the spacing.", tagFamilyNames(larger),
                                 tagCount(larger));
            break;
        }
    }
    throw InputError(fmt::format("the markers need {} tags, and the family {} has only {}", needed,
                                 tagFamilyNames(family), tagCount(family)),
                     remedy);
}

} // namespace

const Marker* findMarker(const MarkerMap& map, int id) {
    for (const std::vector<Marker>* list : {&map.markers, &map.retired}) {
        if (const auto found = std::ranges::find(*list, id, &Marker::id); found != list->end()) {
            return &*found;
        }
    }
    return nullptr;
}

MarkerMap placeMarkers(const Network& network, const MarkerOptions& options, const MarkerMap& previous,
                       const WallFinder& findWall) {
    if (!(options.spacing >= leastMarkerSpacing && options.spacing <= mostMarkerSpacing)) {
        throw InputError(fmt::format("the markers' spacing is {} m", options.spacing),
                         fmt::format("Give one from {} to {} m.", leastMarkerSpacing, mostMarkerSpacing));
    }
    MarkerMap map = MarkerPlacer(network, options, previous, findWall).place();
    if (!map.markers.empty()) {
        requireEnoughTags(map.markers.back().id + 1, options.family);
    }
    return map;
}

double spacingFromDrift(const std::vector<DriftTrial>& trials, double allowedDrift) {
    if (trials.empty()) {
        throw InputError("there are no drift trials", "Give the distance driven and the drift of each.");
    }
    double shortest = infinity;
    for (const auto [driven, drift] : trials) {
        // Drift grows faster than the distance, so a trial says nothing about longer runs than itself.
        shortest = std::min(shortest, driven * std::min(1.0, allowedDrift / std::abs(drift)));
    }
    constexpr double safetyFactor = 0.9;
    const double spacing = std::floor(2 * safetyFactor * shortest) / 2; // down to half a metre
    if (!(spacing >= leastMarkerSpacing)) {
        throw InputError(
            fmt::format("the robot drifts {} m within {:.2f} m, which no spacing can correct", allowedDrift, shortest),
            "Check the units of the trials.");
    }
    return std::min(spacing, mostMarkerSpacing);
}

} // namespace thermarover
