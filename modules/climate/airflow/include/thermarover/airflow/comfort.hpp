#pragma once

#include "thermarover/airflow/air_case.hpp"

#include <span>
#include <vector>

/// Thermal comfort by ISO 7730. Temperatures are in degrees Celsius, and air speeds in m/s.
namespace thermarover {

struct Occupant {
    double activity = 1.2; ///< The metabolic rate, in met.
    double clothing = 1;   ///< The clothing's insulation, in clo.
    double humidity = 50;  ///< The relative humidity, in per cent.

    friend bool operator==(const Occupant&, const Occupant&) = default;
};

/// Fanger's predicted mean vote (PMV), from -3 for cold to 3 for hot.
double predictedMeanVote(double airTemperature, double radiantTemperature, double airSpeed, const Occupant& occupant);
/// The predicted percentage of dissatisfied (PPD).
double predictedPercentageDissatisfied(double pmv);
/// The draught rate (DR): the percentage of people whom a draught bothers. The intensity is a fraction of 1.
double draughtRate(double airTemperature, double airSpeed, double turbulenceIntensity);

enum class AirQuantity { Temperature, Speed, Vote, Dissatisfied, Draught };
inline constexpr EnumNames<AirQuantity, 5> airQuantityNames{{"temperature", "speed", "pmv", "ppd", "draught"}};

/// The value of a quantity in each air cell.
std::vector<float> valuesOf(const AirSolution& solution, AirQuantity quantity, const Occupant& occupant);

struct Spread {
    double least = 0;
    double mean = 0;
    double most = 0;
};

/// The spread of the cells' values over the occupied zone, which reaches from 0.1 to 1.8 m above the floor and keeps
/// half a metre from the walls. In a room too narrow for that, all cells up to 1.8 m count.
Spread inOccupiedZone(const AirGrid& grid, std::span<const float> values);

} // namespace thermarover
