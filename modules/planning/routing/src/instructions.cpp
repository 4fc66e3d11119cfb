#include "thermarover/routing/instructions.hpp"

#include "judging.hpp"
#include "landmarks.hpp"
#include "turning.hpp"

#include "thermarover/core/text.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace thermarover {
namespace routing {
namespace {

double angleFrom(Point2 before, Point2 after) {
    return std::atan2(cross(before, after), dot(before, after));
}

std::string turnWords(double angle) {
    const char* side = angle > 0 ? "left" : "right";
    return std::abs(angle) > leastAboutTurn ? "turn round"
           : std::abs(angle) > radians(125) ? fmt::format("turn sharp {}", side)
           : std::abs(angle) < radians(55)  ? fmt::format("bear {}", side)
                                            : fmt::format("turn {}", side);
}

/// First finds what has to be said where, and then the words, which depend on what is said before and after.
class Narration {
public:
    Narration(const Narrator::Landmarks& landmarks, const Route& route)
        : landmarks_(landmarks), route_(route), distances_{0} {
        for (const Edge& lane : route.lanes) {
            distances_.push_back(distances_.back() + lane.length);
        }
        findEvents();
    }

    std::vector<Instruction> instructions() const {
        std::vector<Instruction> all;
        for (std::size_t index = 0; index < events_.size(); ++index) {
            const Event& event = events_[index];
            const bool goesOn = index + 1 < events_.size() && (event.manoeuvre != Manoeuvre::Climb ||
                                                               route_.lanes[event.node].kind == EdgeKind::Ramp);
            all.push_back({event.manoeuvre, alongOf(event), event.angle,
                           goesOn ? alongOf(events_[index + 1]) - alongOf(event) : 0, capitalised(wordsFor(index))});
        }
        return all;
    }

private:
    struct Event {
        Manoeuvre manoeuvre = Manoeuvre::Start;
        std::size_t node = 0; ///< An index into the path: where it happens, or the last node before.
        double share = 0;
        double angle = 0;
    };

    double alongOf(const Event& event) const {
        return distances_[event.node] + (event.share > 0 ? event.share * route_.lanes[event.node].length : 0);
    }

    bool climbs(std::size_t lane) const {
        const Edge& edge = route_.lanes[lane];
        return (edge.kind != EdgeKind::Corridor && !isDoor(edge)) ||
               route_.path[lane].floor != route_.path[lane + 1].floor;
    }

    bool stopsAt(std::size_t node) const {
        return std::find(route_.stops.begin(), route_.stops.end(), node) != route_.stops.end();
    }

    /// Whether a lane goes on with the ride or flight of the one before.
    bool goesOnClimbing(std::size_t lane) const {
        return lane > 0 && lane < route_.lanes.size() && climbs(lane) && climbs(lane - 1) && !stopsAt(lane) &&
               route_.lanes[lane].kind == route_.lanes[lane - 1].kind;
    }

    /// Where the way goes straight on but forks: the angle from the other branch to ours.
    std::optional<double> forkAt(std::size_t node) const {
        const auto ours = directionsOf(route_.lanes[node], false);
        for (const auto& branch : landmarks_.branchesAt(route_.path[node])) {
            if (!ours.empty() && branch.to->id != route_.path[node + 1].id && !isDoor(*branch.lane) &&
                angleBetween(branch.direction, ours.front().second) < radians(45)) {
                return angleFrom(branch.direction, ours.front().second);
            }
        }
        return std::nullopt;
    }

    void findEvents() {
        const std::vector<Turn> turns = turnsOf(route_);
        auto turn = turns.begin();
        for (std::size_t lane = 0; lane < route_.lanes.size(); ++lane) {
            if (stopsAt(lane)) {
                events_.push_back({Manoeuvre::Stop, lane});
            }
            const bool setsOff = lane == 0 || stopsAt(lane) || (climbs(lane - 1) && !goesOnClimbing(lane));
            if (turn != turns.end() && turn->lane == lane && turn->share == 0) {
                events_.push_back({Manoeuvre::Turn, lane, 0, angleFrom(turn->before, turn->after)});
                ++turn;
            } else if (setsOff && !climbs(lane)) {
                events_.push_back({Manoeuvre::Start, lane});
            } else if (const auto fork = climbs(lane) ? std::nullopt : forkAt(lane)) {
                events_.push_back({Manoeuvre::Keep, lane, 0, *fork});
            }
            if (climbs(lane) && !goesOnClimbing(lane)) {
                events_.push_back({Manoeuvre::Climb, lane});
            }
            for (; turn != turns.end() && turn->lane == lane; ++turn) {
                events_.push_back({Manoeuvre::Turn, lane, turn->share, angleFrom(turn->before, turn->after)});
            }
        }
        events_.push_back({Manoeuvre::Arrive, route_.lanes.size()});
    }

    std::set<std::string_view> neighboursOf(std::size_t node) const {
        return {route_.path[node > 0 ? node - 1 : node].id, route_.path[std::min(node + 1, route_.lanes.size())].id};
    }

    /// ", through the door": the doors among the lanes from `first` up to `last`.
    std::string doorsAmong(std::size_t first, std::size_t last) const {
        const auto lanes = std::span(route_.lanes).subspan(first, last - first);
        const auto doors = std::count_if(lanes.begin(), lanes.end(), isDoor);
        const bool automatic = std::all_of(lanes.begin(), lanes.end(), [](const Edge& lane) {
            return !isDoor(lane) || has(lane.flags, lane_flag::automaticDoor);
        });
        const auto before = std::find_if(lanes.begin(), lanes.end(), isDoor) - lanes.begin();
        const bool near = distances_[first + before] - distances_[first] < 3;
        return doors == 0 ? ""
                          : fmt::format(", {}through {} {}door{}", near ? "" : "further on ",
                                        doors == 1 ? "the" : std::to_string(doors), automatic ? "automatic " : "",
                                        doors == 1 ? "" : "s");
    }

    /// The farthest place at or beside the nodes after `first` up to `last`, unless a nearer one has a sign.
    const Node* landmarkAmong(std::size_t first, std::size_t last) const {
        const auto isSigned = [](const Node* node) {
            return node != nullptr && std::any_of(node->tags.begin(), node->tags.end(), Narrator::Landmarks::isSeen);
        };
        const Node* aim = nullptr;
        for (std::size_t node = first + 1; node <= last; ++node) {
            std::vector<const Node*> places = landmarks_.placesBeside(route_.path[node], neighboursOf(node));
            std::erase_if(places, [&](const Node* place) {
                const Point2 start = route_.path[first].position;
                return angleBetween(place->position - start, route_.path[node].position - start) > radians(40);
            });
            places.push_back(&route_.path[node]);
            for (const Node* place : places) {
                aim = (isSigned(place) || !isSigned(aim)) && !landmarks_.nameOf(*place).empty() ? place : aim;
            }
        }
        return aim;
    }

    /// ", towards the restrooms": what lies ahead before the next instruction.
    std::string aimAfter(std::size_t index) const {
        const std::size_t first = events_[index].node;
        const std::size_t last = events_[index + 1].node;
        const Node& end = route_.path[last];
        std::string words = doorsAmong(first, last);
        const Room* room = landmarks_.roomOf(end);
        const bool enters = !words.empty() && room != nullptr && room != landmarks_.roomOf(route_.path[first]);
        const bool halts =
            last > first && (last == route_.lanes.size() || stopsAt(last)) && !landmarks_.nameOf(end).empty();
        const Node* aim = halts ? &end : enters ? nullptr : landmarkAmong(first, last);
        words += enters ? " into " + room->name : "";
        return aim == nullptr || (enters && aim->name == room->name) ? words
                                                                     : words + ", towards " + landmarks_.nameOf(*aim);
    }

    /// "at the end of the corridor ": how to know the place of a turn.
    std::string placeOf(std::size_t index) const {
        const Event& event = events_[index];
        const Node& node = route_.path[event.node];
        if (event.share > 0) {
            return "at the bend ";
        }
        if (index == 0 || events_[index - 1].node == event.node) {
            return "";
        }
        const Edge& arrival = route_.lanes[event.node - 1];
        if (const std::size_t last = events_[index - 1].node;
            last > 0 && route_.lanes[last - 1].kind == EdgeKind::Elevator) {
            return "with your back to the lift ";
        }
        if (isDoor(arrival) && landmarks_.roomOf(node) == nullptr) {
            return "after the door ";
        }
        const auto branches = landmarks_.branchesAt(node);
        const auto directions = directionsOf(arrival, false);
        const bool goesOn = std::any_of(branches.begin(), branches.end(), [&](const auto& branch) {
            return directions.empty() || !isTurn(directions.back().second, branch.direction);
        });
        if (!goesOn && arrival.kind == EdgeKind::Corridor && landmarks_.roomOf(node) == nullptr) {
            return "at the end of the corridor ";
        }
        if (const std::string name = landmarks_.nameOf(node); !name.empty()) {
            return (landmarks_.roomOf(node) != nullptr ? "in " : "at ") + name + " ";
        }
        const auto beside = landmarks_.placesBeside(node, neighboursOf(event.node));
        for (const Node* place : beside) {
            if (!directions.empty() && !isTurn(directions.back().second, unit(place->position - node.position))) {
                return "in front of " + landmarks_.nameOf(*place) + " ";
            }
        }
        return !beside.empty()       ? "by " + landmarks_.nameOf(*beside.front()) + " "
               : branches.size() > 2 ? "at the junction "
                                     : "";
    }

    static std::string climbName(const Edge& lane) {
        constexpr EnumNames<EdgeKind, 6> names{{"way", "way", "ramp", "stairs", "lift", "escalator"}};
        return "the " + names(lane.kind);
    }

    std::string climbWords(std::size_t first) const {
        std::size_t last = first + 1;
        while (goesOnClimbing(last)) {
            ++last;
        }
        const std::string& floor = route_.path[last].floor;
        const Edge& lane = route_.lanes[first];
        const std::string& here = route_.path[first].floor;
        const auto slope = lane.attributes.find(lane_attribute::slope);
        return "take " + climbName(lane) +
               (floor != here ? fmt::format("{} to {}", landmarks_.upOrDown(here, floor), landmarks_.floorName(floor))
                              : "") +
               (slope != lane.attributes.end() && lane.kind == EdgeKind::Ramp
                    ? fmt::format(", with a slope of {:.2g}%", 100 * std::abs(slope->second))
                    : "");
    }

    std::string wordsFor(std::size_t index) const {
        const Event& event = events_[index];
        const Node& node = route_.path[event.node];
        const bool landed = event.node > 0 && event.share == 0 && !stopsAt(event.node) &&
                            node.floor != route_.path[event.node - 1].floor && !goesOnClimbing(event.node);
        switch (event.manoeuvre) {
        case Manoeuvre::Climb:
            return climbWords(event.node);
        case Manoeuvre::Stop:
            return "stop at " + landmarks_.describe(node);
        case Manoeuvre::Arrive:
            return "you have arrived at " + landmarks_.describe(node);
        case Manoeuvre::Keep:
            return fmt::format("at the fork keep {}{}", event.angle > 0 ? "left" : "right", aimAfter(index));
        case Manoeuvre::Start:
        case Manoeuvre::Turn:
            break;
        }
        // Which way one faces after a lift or a folded stair is anyone's guess.
        return (landed                               ? "leave " + climbName(route_.lanes[event.node - 1])
                : event.manoeuvre == Manoeuvre::Turn ? placeOf(index) + turnWords(event.angle)
                : index == 0 && !route_.heading      ? "leave " + landmarks_.describe(node)
                                                     : "go straight on") +
               aimAfter(index);
    }

    const Narrator::Landmarks& landmarks_;
    const Route& route_;
    std::vector<double> distances_;
    std::vector<Event> events_;
};

} // namespace
} // namespace routing

std::string Instruction::sentence(Units units) const {
    return onward > 0 ? fmt::format("{}, and go {}.", text, formatDistance(onward, units)) : text + ".";
}

Narrator::Narrator(const Network& network, FloorNames floors)
    : landmarks_(std::make_shared<Landmarks>(network, std::move(floors))) {}

std::vector<Instruction> Narrator::instructionsFor(const Route& route) const {
    return routing::Narration(*landmarks_, route).instructions();
}

std::string Narrator::summaryOf(const Route& route, Units units) const {
    std::vector<std::string> floors;
    for (const std::string& floor : route.floors()) {
        floors.push_back(landmarks_->floorName(floor));
    }
    return fmt::format("{}, {}, {}, {}", formatDistance(route.length, units), formatDuration(route.duration),
                       counted(route.turns, "turn"),
                       floors.size() > 1 ? fmt::to_string(fmt::join(floors, " to ")) : "on one floor");
}

} // namespace thermarover
