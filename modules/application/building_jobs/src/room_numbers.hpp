#pragma once

#include "thermarover/project/project.hpp"

namespace thermarover {

/// Hands out the names "Room 12" and "Corridor 3" with numbers above all that some networks have.
class RoomNumbers {
public:
    explicit RoomNumbers(std::initializer_list<const Network*> networks);

    std::string nextName(bool corridor);

private:
    std::map<std::string, long long> last_; ///< By the word before the number.
};

/// Whether the product gave the room its name, for want of one on the plan.
bool hasMadeUpName(const Room& room, const Floor& floor);

/// Gives the rooms of `fresh` with made-up names those that they had at the last build, and new rooms new numbers.
/// `fresh` must have inherited its ids.
void keepRoomNumbers(Network& fresh, const Project& project);

} // namespace thermarover
