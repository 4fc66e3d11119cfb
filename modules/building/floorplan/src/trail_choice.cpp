#include "trail_choice.hpp"

#include <map>
#include <queue>
#include <set>

namespace thermarover::floorplan {
namespace {

/// A separate area gets its own network when it is this share of the largest, as another wing would be.
constexpr double leastPartShare = 0.15;
constexpr double leastPartArea = 40; // square metres
/// Floor that can be seen from a lane within this many metres needs no lane of its own.
constexpr double corridorReach = 2.5;
constexpr double roomReach = 4.5;
/// Nobody would draw a lane that ends in, or makes an optional loop through, a gap narrower than twice this.
constexpr double leastOptionalOpenness = 0.5;
constexpr double leastOptionalClearance = 0.35;
/// A loop is drawn when the way round is this many times as long, and some metres more.
constexpr double worthwhileDetourFactor = 2.0;
constexpr double worthwhileDetourMetres = 7;
/// A loop from one room into another is drawn for a smaller saving, so that doors get their lanes.
constexpr double doorDetourFactor = 1.2;
constexpr double doorDetourMetres = 3;
/// In metres. A place with less openness is a niche, which a lane in a wide hall sees into from up to so much farther.
constexpr double widestNicheOpenness = 1.5;
constexpr double mostExtraReach = 2;
/// In metres of clearance: what a room's vertex loses by lying among furniture.
constexpr double crampedPenalty = 2;

class TrailChooser {
public:
    TrailChooser(const Skeleton& skeleton, const Space& space, const RoomMap& rooms, Trails& trails)
        : skeleton_(skeleton),
          space_(space),
          rooms_(rooms),
          trails_(trails),
          longestReach_(std::sqrt(skeleton.partAreas.front()) / 3) {}

    /// The shortest-path heuristic for a Steiner tree: grows the tree, always to the nearest room that is left.
    void reachRooms(std::vector<int> waiting, const Progress& progress) {
        std::erase(waiting, -1);
        while (!waiting.empty()) {
            progress.throwIfCancelled();
            const auto nearest = std::min_element(waiting.begin(), waiting.end(), [&](int a, int b) {
                return trails_.approach(a).cost < trails_.approach(b).cost;
            });
            trails_.reach(*nearest);
            waiting.erase(nearest);
        }
    }

    /// Adds ways to places that are far from every lane, the farthest first.
    void reachFarPlaces(const Progress& progress) {
        std::priority_queue<std::pair<double, int>> queue;
        for (const int vertex : possibleEnds()) {
            queue.emplace(remoteness(vertex), vertex);
        }
        while (!queue.empty() && queue.top().first > std::min(corridorReach, longestReach_)) {
            progress.throwIfCancelled();
            const auto [known, vertex] = queue.top();
            queue.pop();
            if (const double now = remoteness(vertex); now < known) {
                queue.emplace(now, vertex);
            } else if (!isFaint(vertex) && !isInSightOfTrails(vertex)) {
                trails_.reach(vertex);
            }
        }
    }

    /// Closes loops, the shortest missing piece first, until none is worth it.
    void closeLoops(const Progress& progress) {
        std::set<std::pair<int, int>> refused;
        bool added = true;
        while (added) {
            added = false;
            for (const MissingStep& step : missingSteps()) {
                progress.throwIfCancelled();
                const auto ends = targetsOf(step.first, step.second);
                if (ends != step.ends || refused.contains(ends)) {
                    continue;
                }
                if (isWorthClosing(step)) {
                    trails_.bridge(step.first, step.second);
                    added = true;
                } else {
                    refused.insert(ends);
                }
            }
        }
    }

private:
    /// A step of the skeleton whose two sides lead to different places on the trails.
    struct MissingStep {
        double cost;
        int first;
        int second;
        std::pair<int, int> ends;
    };

    Point2 positionOf(int vertex) const { return skeleton_.vertices[vertex].position; }
    double opennessOf(int vertex) const { return space_.openness[skeleton_.vertices[vertex].cell]; }
    double clearanceOf(int vertex) const { return space_.clearance[skeleton_.vertices[vertex].cell]; }
    int regionOf(int vertex) const { return rooms_.labels[skeleton_.vertices[vertex].cell]; }

    std::pair<int, int> targetsOf(int first, int second) const {
        return std::minmax(trails_.approach(first).target, trails_.approach(second).target);
    }

    /// The roomiest vertex of every quarter metre.
    std::vector<int> possibleEnds() const {
        std::map<std::pair<long, long>, int> best;
        for (int vertex = 0; vertex < std::ssize(skeleton_.vertices); ++vertex) {
            if (trails_.approach(vertex).target >= 0 && rooms_.isRoom(regionOf(vertex)) &&
                clearanceOf(vertex) >= leastOptionalOpenness && !skeleton_.vertices[vertex].cramped) {
                const Point2 square = positionOf(vertex) * 4;
                int& kept = best.try_emplace({std::lround(square.x), std::lround(square.y)}, vertex).first->second;
                if (clearanceOf(vertex) > clearanceOf(kept)) {
                    kept = vertex;
                }
            }
        }
        std::vector<int> ends;
        ends.reserve(best.size());
        for (const auto& [square, vertex] : best) {
            ends.push_back(vertex);
        }
        return ends;
    }

    /// Counting the room at the end stops a lane in the middle of a corridor's end rather than in its corner.
    double remoteness(int vertex) const {
        return trails_.approach(vertex).length + 2 * (std::min(clearanceOf(vertex), 1.5) - leastOptionalOpenness);
    }

    /// Floor that a laser swept only once or twice is greyer than the floor where the robot drove.
    bool isFaint(int vertex) const {
        const auto shadeOf = [&](int at) { return space_.shades[skeleton_.vertices[at].cell]; };
        return shadeOf(vertex) + 2 < shadeOf(trails_.approach(vertex).target);
    }

    bool isInSightOfTrails(int vertex) const {
        const bool inCorridor = rooms_.regions[regionOf(vertex)].corridor;
        const double reach = std::min(longestReach_, inCorridor ? corridorReach : roomReach);
        const bool niche = opennessOf(vertex) < widestNicheOpenness && reach < longestReach_;
        const auto& members = trails_.members();
        for (std::size_t i = 0; i < members.size(); i += 3) {
            // From a lane in a wide place, the niches along its walls are in plain view.
            double wider = 0;
            if (niche) {
                wider = std::clamp(opennessOf(members[i]) - opennessOf(vertex), 0.0, mostExtraReach);
            }
            if (distance(positionOf(vertex), positionOf(members[i])) < reach + wider &&
                space_.crossesNoWall(positionOf(vertex), positionOf(members[i]))) {
                return true;
            }
        }
        return trails_.approach(vertex).length < reach;
    }

    std::vector<MissingStep> missingSteps() const {
        std::vector<MissingStep> found;
        for (int vertex = 0; vertex < std::ssize(skeleton_.vertices); ++vertex) {
            for (const int other : skeleton_.neighboursOf(vertex)) {
                const auto ends = targetsOf(vertex, other);
                if (other > vertex && ends.first != ends.second) {
                    found.push_back(
                        {trails_.approach(vertex).cost + trails_.approach(other).cost, vertex, other, ends});
                }
            }
        }
        std::stable_sort(found.begin(), found.end(),
                         [](const MissingStep& a, const MissingStep& b) { return a.cost < b.cost; });
        return found;
    }

    bool isWorthClosing(const MissingStep& step) const {
        const double length = trails_.approach(step.first).length + trails_.approach(step.second).length + space_.cell;
        const bool throughDoor = regionOf(step.ends.first) != regionOf(step.ends.second);
        double bearableDetour = worthwhileDetourFactor * length + worthwhileDetourMetres;
        if (throughDoor) {
            bearableDetour = doorDetourFactor * length + doorDetourMetres;
        }
        if (trails_.joinedWithin(step.ends.first, step.ends.second, bearableDetour)) {
            return false;
        }
        double leastClearance = infinity;
        for (int vertex : {step.first, step.second}) {
            for (; vertex >= 0; vertex = trails_.approach(vertex).next) {
                if (!rooms_.isRoom(regionOf(vertex))) {
                    return false;
                }
                leastClearance = std::min(leastClearance, clearanceOf(vertex));
            }
        }
        return leastClearance >= leastOptionalClearance ||
               !trails_.joinedWithin(step.ends.first, step.ends.second, 4 * (length + worthwhileDetourMetres));
    }

    const Skeleton& skeleton_;
    const Space& space_;
    const RoomMap& rooms_;
    Trails& trails_;
    double longestReach_; ///< A plan of one small room still gets lanes.
};

} // namespace

std::vector<int> chooseRoomVertices(const Skeleton& skeleton, const Space& space, const RoomMap& rooms) {
    std::vector<int> chosen(rooms.regions.size(), -1);
    std::vector<std::pair<int, double>> merits(rooms.regions.size());
    for (int index = 0; index < std::ssize(skeleton.vertices); ++index) {
        const Skeleton::Vertex& vertex = skeleton.vertices[index];
        const int region = rooms.labels[vertex.cell];
        const bool minor =
            skeleton.partAreas[vertex.part] < std::max(leastPartArea, leastPartShare * skeleton.partAreas[0]);
        if (!rooms.isRoom(region) || (vertex.part > 0 && minor && !rooms.given)) {
            continue;
        }
        const double roominess = std::min<double>(space.clearance[vertex.cell], 1.0) + space.openness[vertex.cell] / 2;
        const double offCentre = distance(vertex.position, rooms.regions[region].centroid);
        double score = roominess - offCentrePenalty * offCentre;
        if (vertex.cramped) {
            score -= crampedPenalty;
        }
        const std::pair merit{-vertex.part, score};
        if (chosen[region] < 0 || merit > merits[region]) {
            chosen[region] = index;
            merits[region] = merit;
        }
    }
    return chosen;
}

Trails chooseTrails(const Skeleton& skeleton, const Space& space, const RoomMap& rooms,
                    const std::vector<int>& roomVertices, const Progress& progress) {
    Trails trails(skeleton, space, rooms);
    TrailChooser chooser(skeleton, space, rooms, trails);
    chooser.reachRooms(roomVertices, progress);
    chooser.closeLoops(progress);
    chooser.reachFarPlaces(progress);
    chooser.closeLoops(progress);
    return trails;
}

} // namespace thermarover::floorplan
