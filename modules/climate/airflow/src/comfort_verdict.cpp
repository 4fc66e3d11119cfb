#include "thermarover/airflow/comfort_verdict.hpp"

namespace thermarover {

std::string describeComfort(const AirSolution& solution, const Occupant& occupant) {
    const Spread vote = inOccupiedZone(solution.grid, valuesOf(solution, AirQuantity::Vote, occupant));
    const Spread draught = inOccupiedZone(solution.grid, valuesOf(solution, AirQuantity::Draught, occupant));
    const std::string warmth = vote.mean < -0.5                       ? "too cool"
                               : vote.mean > 0.5                      ? "too warm"
                               : vote.least < -0.5 && vote.most > 0.5 ? "too cool in places and too warm in others"
                               : vote.least < -0.5                    ? "too cool in places"
                               : vote.most > 0.5                      ? "too warm in places"
                                                                      : "neither too cool nor too warm";
    const std::string air = draught.mean > 20 ? "a draught" : draught.most > 20 ? "a draught in places" : "no draught";
    return "By ISO 7730 B it is " + warmth + ", with " + air + ".";
}

} // namespace thermarover
