#include "thermarover/airflow/comfort_verdict.hpp"

namespace thermarover {
namespace {

// The limits of category B in ISO 7730.
constexpr double maxPmv = 0.5;
constexpr double maxDraughtRate = 20; // Per cent.

std::string describeWarmth(const Spread& pmv) {
    if (pmv.mean < -maxPmv) {
        return "too cool";
    }
    if (pmv.mean > maxPmv) {
        return "too warm";
    }
    const bool partlyCool = pmv.least < -maxPmv;
    const bool partlyWarm = pmv.most > maxPmv;
    if (partlyCool && partlyWarm) {
        return "too cool in places and too warm in others";
    }
    if (partlyCool) {
        return "too cool in places";
    }
    if (partlyWarm) {
        return "too warm in places";
    }
    return "neither too cool nor too warm";
}

std::string describeDraught(const Spread& rate) {
    if (rate.mean > maxDraughtRate) {
        return "a draught";
    }
    if (rate.most > maxDraughtRate) {
        return "a draught in places";
    }
    return "no draught";
}

} // namespace

std::string describeComfort(const AirSolution& solution, const Occupant& occupant) {
    const Spread pmv = inOccupiedZone(solution.grid, valuesOf(solution, AirQuantity::Vote, occupant));
    const Spread draught = inOccupiedZone(solution.grid, valuesOf(solution, AirQuantity::Draught, occupant));
    return "By ISO 7730, category B, the room is " + describeWarmth(pmv) + ", with " + describeDraught(draught) + ".";
}

} // namespace thermarover
