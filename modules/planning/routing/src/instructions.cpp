#include "thermarover/routing/instructions.hpp"

#include "judging.hpp"
#include "landmarks.hpp"
#include "turning.hpp"

#include "thermarover/core/text.hpp"
#include "thermarover/network/doorways.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace thermarover {
namespace routing {
namespace {

/// A turn by less than the first angle is told as "bear left", and one by more than the second as "turn sharp left".
constexpr double widestBearing = radians(55);
constexpr double leastSharpTurn = radians(125);
/// Another lane within this angle of the route makes a fork.
constexpr double widestFork = radians(45);
/// A landmark lies ahead if it is within this angle of the way on.
constexpr double widestAhead = radians(40);
/// A door that is this many metres away or more is told as "further on".
constexpr double leastFarDoor = 3;

double angleFrom(Point2 before, Point2 after) {
    return std::atan2(cross(before, after), dot(before, after));
}

const char* sideOf(double angle) {
    return angle > 0 ? "left" : "right";
}

std::string turnWords(double angle) {
    if (std::abs(angle) > leastAboutTurn) {
        return "turn round";
    }
    if (std::abs(angle) > leastSharpTurn) {
        return fmt::format("turn sharp {}", sideOf(angle));
    }
    if (std::abs(angle) < widestBearing) {
        return fmt::format("bear {}", sideOf(angle));
    }
    return fmt::format("turn {}", sideOf(angle));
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
            double onward = 0;
            if (goesOn) {
                onward = alongOf(events_[index + 1]) - alongOf(event);
            }
            all.push_back({event.manoeuvre, alongOf(event), event.angle, onward, capitalised(wordsFor(index))});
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
        double along = distances_[event.node];
        if (event.share > 0) {
            along += event.share * route_.lanes[event.node].length;
        }
        return along;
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
        if (climbs(node)) {
            return std::nullopt;
        }
        const auto ours = directionsOf(route_.lanes[node], false);
        for (const auto& branch : landmarks_.branchesAt(route_.path[node])) {
            if (!ours.empty() && branch.to->id != route_.path[node + 1].id && !isDoor(*branch.lane) &&
                angleBetween(branch.direction, ours.front().second) < widestFork) {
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
            } else if (const auto fork = forkAt(lane)) {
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
        const std::size_t before = std::max<std::size_t>(node, 1) - 1;
        const std::size_t after = std::min(node + 1, route_.lanes.size());
        return {route_.path[before].id, route_.path[after].id};
    }

    /// A place near a door parts its lane into pieces, of which only one counts.
    bool bringsDoor(std::size_t lane) const {
        const std::vector<Edge>& lanes = route_.lanes;
        if (!isDoor(lanes[lane])) {
            return false;
        }
        const auto doorAt = [&](std::size_t index) -> const Door* {
            if (index >= lanes.size() || !isDoor(lanes[index])) {
                return nullptr;
            }
            return doorOf(landmarks_.network(), route_.path[index].floor, lanes[index]);
        };
        const Door* before = lane > 0 ? doorAt(lane - 1) : nullptr;
        if (const Door* door = doorAt(lane)) {
            return door != before;
        }
        return before == nullptr && doorAt(lane + 1) == nullptr;
    }

    /// ", through the door": the doors among the lanes from `first` up to `last`.
    std::string doorsAmong(std::size_t first, std::size_t last) const {
        const auto lanes = std::span(route_.lanes).subspan(first, last - first);
        int doors = 0;
        for (std::size_t lane = first; lane < last; ++lane) {
            doors += static_cast<int>(bringsDoor(lane));
        }
        if (doors == 0) {
            return {};
        }
        const bool automatic = std::all_of(lanes.begin(), lanes.end(), [](const Edge& lane) {
            return !isDoor(lane) || has(lane.flags, lane_flag::automaticDoor);
        });
        const auto before = std::find_if(lanes.begin(), lanes.end(), isDoor) - lanes.begin();
        const bool near = distances_[first + before] - distances_[first] < leastFarDoor;
        const char* through = near ? "through" : "further on through";
        const char* noun = automatic ? "automatic door" : "door";
        if (doors == 1) {
            return fmt::format(", {} the {}", through, noun);
        }
        return fmt::format(", {} {}", through, counted(doors, noun));
    }

    /// The farthest place at or beside the nodes after `first` up to `last`, unless a nearer one has a sign.
    const Node* landmarkAmong(std::size_t first, std::size_t last) const {
        const auto isSigned = [](const Node* node) {
            return node != nullptr && std::any_of(node->tags.begin(), node->tags.end(), isSeenByPeople);
        };
        const Node* aim = nullptr;
        for (std::size_t node = first + 1; node <= last; ++node) {
            std::vector<const Node*> places = landmarks_.placesBeside(route_.path[node], neighboursOf(node));
            std::erase_if(places, [&](const Node* place) {
                const Point2 start = route_.path[first].position;
                return angleBetween(place->position - start, route_.path[node].position - start) > widestAhead;
            });
            places.push_back(&route_.path[node]);
            for (const Node* place : places) {
                if ((isSigned(place) || !isSigned(aim)) && !landmarks_.nameOf(*place).empty()) {
                    aim = place;
                }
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
        const Node* aim = nullptr;
        if (halts) {
            aim = &end;
        } else if (!enters) {
            aim = landmarkAmong(first, last);
        }
        if (enters) {
            words += " into " + room->name;
        }
        if (aim != nullptr && !(enters && aim->name == room->name)) {
            words += ", towards " + landmarks_.nameOf(*aim);
        }
        return words;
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
        const std::size_t last = events_[index - 1].node;
        if (last > 0 && route_.lanes[last - 1].kind == EdgeKind::Elevator) {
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
            if (landmarks_.roomOf(node) != nullptr) {
                return "in " + name + " ";
            }
            return "at " + name + " ";
        }
        const auto beside = landmarks_.placesBeside(node, neighboursOf(event.node));
        for (const Node* place : beside) {
            if (!directions.empty() && !isTurn(directions.back().second, unit(place->position - node.position))) {
                return "in front of " + landmarks_.nameOf(*place) + " ";
            }
        }
        if (!beside.empty()) {
            return "by " + landmarks_.nameOf(*beside.front()) + " ";
        }
        if (branches.size() > 2) {
            return "at the junction ";
        }
        return "";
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
        std::string words = "take " + climbName(lane);
        if (floor != here) {
            words += fmt::format("{} to {}", landmarks_.upOrDown(here, floor), landmarks_.floorName(floor));
        }
        if (slope != lane.attributes.end() && lane.kind == EdgeKind::Ramp) {
            words += fmt::format(", with a slope of {:.2g}%", 100 * std::abs(slope->second));
        }
        return words;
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
            if (route_.endsInShelter) {
                return fmt::format(
                    "you have arrived at {}. It is a shelter for people who cannot get out by themselves. "
                    "Wait here, and call for help",
                    landmarks_.describe(node));
            }
            return "you have arrived at " + landmarks_.describe(node);
        case Manoeuvre::Keep:
            return fmt::format("at the fork keep {}{}", sideOf(event.angle), aimAfter(index));
        case Manoeuvre::Start:
        case Manoeuvre::Turn:
            break;
        }
        // The heading after a lift or a folded stair is not known, so no turn can be told there.
        if (landed) {
            return "leave " + climbName(route_.lanes[event.node - 1]) + aimAfter(index);
        }
        if (event.manoeuvre == Manoeuvre::Turn) {
            return placeOf(index) + turnWords(event.angle) + aimAfter(index);
        }
        if (index == 0 && !route_.heading) {
            return "leave " + landmarks_.describe(node) + aimAfter(index);
        }
        return "go straight on" + aimAfter(index);
    }

    const Narrator::Landmarks& landmarks_;
    const Route& route_;
    std::vector<double> distances_;
    std::vector<Event> events_;
};

} // namespace
} // namespace routing

std::string Instruction::sentence(Units units) const {
    if (onward > 0) {
        return fmt::format("{}, and go {}.", text, formatDistance(onward, units));
    }
    return text + ".";
}

Narrator::Narrator(const Network& network, FloorNames floors, Audience audience)
    : landmarks_(std::make_shared<Landmarks>(network, std::move(floors), audience)) {}

std::vector<Instruction> Narrator::instructionsFor(const Route& route) const {
    return routing::Narration(*landmarks_, route).instructions();
}

std::string Narrator::summaryOf(const Route& route, Units units) const {
    std::vector<std::string> floors;
    for (const std::string& floor : route.floors()) {
        floors.push_back(landmarks_->floorName(floor));
    }
    std::string where = "on one floor";
    if (floors.size() > 1) {
        where = fmt::to_string(fmt::join(floors, " to "));
    }
    return fmt::format("{}, {}, {}, {}", formatDistance(route.length, units), formatDuration(route.duration),
                       counted(route.turns, "turn"), where);
}

} // namespace thermarover
