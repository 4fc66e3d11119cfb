#pragma once

#include "thermarover/ambient/quantity.hpp"

#include <map>

namespace thermarover {

struct MissionOptions {
    int rounds = 1;       ///< Zero for no end.
    double period = 1800; ///< Seconds from the start of one round to that of the next.
    double lowBattery = 0.2;
    /// A reading outside these raises an alert.
    std::map<Quantity, std::pair<double, double>> limits{
        {Quantity::Temperature, {16, 28}}, {Quantity::Humidity, {20, 70}}, {Quantity::CarbonDioxide, {0, 1400}}};
    /// Seconds for which a robot waits before it tries a goal again. Most obstacles are people, who move on.
    double retryWait = 10;
    /// Seconds after which lanes that robots could not get through are tried once more, if the round needs them.
    double laterTryWait = 120;
    /// Seconds from its start up to which a round waits for a room to open, or for a task's hours to begin.
    double longestWait = 4 * 3600;

    friend bool operator==(const MissionOptions&, const MissionOptions&) = default;
};

} // namespace thermarover
