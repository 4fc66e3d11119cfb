#pragma once

#include "thermarover/building_envelope/building_zones.hpp"
#include "thermarover/building_envelope/heat_losses.hpp"
#include "thermarover/energy/budget.hpp"

namespace thermarover {

struct RetrofitResult {
    RetrofitSettings settings;
    std::string zoneName;
    std::string weather;
    BuildingZones building;
    WallValues walls;
    std::vector<FindingLoss> losses;
    double committed = 0; ///< The cost of the jobs that are still to be done, which is taken off the budget first.
    Budget budget;
    Ranking ranking = Ranking::Payback;
    std::vector<RetrofitOption> options;
    std::vector<std::string> verdict; ///< What to do, in sentences.
    std::vector<std::string> basis;   ///< What was measured and what was assumed, in sentences.
    bool simulated = false;           ///< Some of it rests on simulated surveys or readings.
};

/// Needs a QGuiApplication for its fonts.
void writeRetrofitSheets(const Project& project, const RetrofitResult& result, const std::filesystem::path& file);

} // namespace thermarover
