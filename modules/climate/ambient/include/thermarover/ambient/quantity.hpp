#pragma once

#include "thermarover/core/enum_names.hpp"

namespace thermarover {

enum class Quantity { Temperature, Humidity, CarbonDioxide, Light, AirSpeed };
inline constexpr EnumNames<Quantity, 5> quantityNames{{"temperature", "humidity", "co2", "light", "air-speed"}};
inline constexpr std::array allQuantities{Quantity::Temperature, Quantity::Humidity, Quantity::CarbonDioxide,
                                          Quantity::Light, Quantity::AirSpeed};

struct QuantityFacts {
    const char* title;
    const char* unit;
    int decimals;
    double least; ///< No sensor in a building gives less, or more than `most`, except as a code for an error.
    double most;
    double tolerance; ///< By how much two good sensors in one room may differ.
};

constexpr QuantityFacts factsOf(Quantity quantity) {
    constexpr std::array<QuantityFacts, 5> facts{{{"Temperature", "°C", 1, -90, 400, 1},
                                                  {"Humidity", "%", 0, 0, 105, 5},
                                                  {"CO₂", "ppm", 0, 0, 60000, 100},
                                                  {"Light", "lx", 0, 0, 400000, 200},
                                                  {"Air speed", "m/s", 2, 0, 60, 0.1}}};
    return facts.at(static_cast<std::size_t>(quantity));
}

constexpr bool isPossible(Quantity quantity, double value) {
    return value >= factsOf(quantity).least && value <= factsOf(quantity).most;
}

} // namespace thermarover
