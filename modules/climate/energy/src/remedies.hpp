#pragma once

#include "thermarover/energy/budget.hpp"

#include <functional>

namespace thermarover::energy {

/// A measure before it is tried on a zone.
struct Remedy {
    MeasureKind kind;
    std::string title;
    std::string subject;
    double life;
    double unitCost;
    std::function<double(const Zone&)> quantity; ///< In square metres. Zero where it does not apply.
    std::function<void(Zone&)> apply;
};

/// Those that would improve a building with these settings.
std::vector<Remedy> remediesFor(const RetrofitSettings& settings);

} // namespace thermarover::energy
