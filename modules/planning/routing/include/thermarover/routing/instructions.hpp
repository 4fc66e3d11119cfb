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

/// Turns routes into directions that name landmarks. The network must outlive it and stay as it is.
class Narrator {
public:
    explicit Narrator(const Network& network, FloorNames floors = {});

    /// In order, and the last is the arrival.
    std::vector<Instruction> instructionsFor(const Route& route) const;

    /// "48 m, 1 min 10 s, 5 turns, Ground floor to First floor".
    std::string summaryOf(const Route& route, Units units) const;

    class Landmarks;

private:
    std::shared_ptr<const Landmarks> landmarks_;
};

} // namespace thermarover
