#pragma once

#include "thermarover/airflow/air_case.hpp"

/// Thermal comfort by ISO 7730.
namespace thermarover {

struct Occupant {
    double activity = 1.2; ///< met.
    double clothing = 1;   ///< clo.
    double humidity = 50;  ///< Per cent.

    friend bool operator==(const Occupant&, const Occupant&) = default;
};

/// The predicted mean vote, from -3 for cold to 3 for hot.
double meanVote(double air, double radiant, double speed, const Occupant& occupant);
/// These two are per cent of people. `turbulence` is the intensity, as a share.
double dissatisfied(double vote);
double draughtRate(double air, double speed, double turbulence);

enum class AirQuantity { Temperature, Speed, Vote, Dissatisfied, Draught };
inline constexpr EnumNames<AirQuantity, 5> airQuantityNames{{"temperature", "speed", "pmv", "ppd", "draught"}};

/// For each cell.
std::vector<float> valuesOf(const AirSolution& solution, AirQuantity quantity, const Occupant& occupant);

struct Spread {
    double least = 0;
    double mean = 0;
    double most = 0;
};

/// Over the occupied zone: from 0.1 to 1.8 m up and, if the room is wide enough, half a metre from its walls.
Spread inOccupiedZone(const AirGrid& grid, std::span<const float> values);

} // namespace thermarover
