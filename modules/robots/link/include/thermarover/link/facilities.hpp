#pragma once

#include <string>

namespace thermarover {

/// What a robot needs in order to go on: a door that is open, or a lift that stands open at a floor.
struct Passage {
    enum class Kind { Door, Lift };

    Kind kind = Kind::Door;
    std::string name;  ///< As its controller knows it.
    std::string floor; ///< Of a lift.

    bool isSameDevice(const Passage& other) const { return kind == other.kind && name == other.name; }
    friend bool operator==(const Passage&, const Passage&) = default;
};

enum class PassageState { Waiting, Open, OutOfService };

/// The lifts and doors of a building (docs/links.md). One thread uses it, and neither call waits for the network.
class Facilities {
public:
    virtual ~Facilities() = default;

    /// Called again and again for as long as the robot needs the passage. A lift stays the robot's when it asks for
    /// another floor. It is `Open` only if its controller has just said so.
    virtual PassageState request(const std::string& robot, const Passage& passage, double now) = 0;

    /// Lets the door close, or the lift serve others.
    virtual void release(const std::string& robot, const Passage& passage) = 0;
};

} // namespace thermarover
