#pragma once

#include "thermarover/routing/route.hpp"

#include <memory>

namespace thermarover {

enum class Manoeuvre { Start, Turn, Keep, Climb, Stop, Arrive };
inline constexpr EnumNames<Manoeuvre, 6> manoeuvreNames{{"start", "turn", "keep", "climb", "stop", "arrive"}};

struct Instruction {
    Manoeuvre manoeuvre = Manoeuvre::Start;
    double along = 0;  ///< Metres from the start of the route.
    double angle = 0;  ///< Of a turn, in radians to the left.
    double onward = 0; ///< Metres to go on the level before the next instruction.
    std::string text;  ///< "At the end of the corridor turn right, towards the restrooms".

    /// The text with the distance to go, as a sentence.
    std::string sentence(Units units) const;
    friend bool operator==(const Instruction&, const Instruction&) = default;
};

struct NamedFloor {
    std::string name;
    double elevation = 0;
};

/// By their ids.
using FloorNames = std::map<std::string, NamedFloor>;

/// Visitors know nothing of lanes, flags and ids, and cannot change the building's map.
enum class Audience { Staff, Visitors };

/// Whether people can see what a tag stands for, unlike those that only robots know.
bool isSeenByPeople(const std::string& tag);

/// A kind or flag of lanes in the plural: "lifts", "doors that open by hand".
std::string visitorsWordFor(const std::string& word);

/// Turns routes into directions that name landmarks. The network must outlive it and stay as it is.
class Narrator {
public:
    explicit Narrator(const Network& network, FloorNames floors = {}, Audience audience = Audience::Staff);

    /// In order, and the last is the arrival.
    std::vector<Instruction> instructionsFor(const Route& route) const;

    /// "48 m, 1 min 10 s, 5 turns, Ground floor to First floor".
    std::string summaryOf(const Route& route, Units units) const;

    /// A clause, such as "a door on the way has not been measured".
    std::string describe(const Barrier& barrier, const RouteRules& rules) const;
    /// Sentences that say why there is no route, and what to do.
    std::string explain(const NoRoute& refusal, const RouteRules& rules) const;
    /// Its name, or where it is.
    std::string describe(const Node& node) const;

    class Landmarks;

private:
    std::shared_ptr<const Landmarks> landmarks_;
};

} // namespace thermarover
