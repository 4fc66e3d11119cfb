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

    friend bool operator==(const MissionOptions&, const MissionOptions&) = default;
};

} // namespace thermarover
