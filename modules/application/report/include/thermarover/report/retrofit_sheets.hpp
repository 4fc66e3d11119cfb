#pragma once

#include "thermarover/project/project.hpp"

namespace thermarover {

struct SurveyedWall {
    std::string survey;
    double surface = 0; ///< Degrees Celsius.
    double uValue = 0;
    double uncertainty = 0; ///< The change in the U-value that an error of 0.5 K would cause.
    bool simulated = false;

    /// Whether a U-value that the layers give lies too far from this one to be explained by the measuring.
    bool contradicts(double computed) const { return std::abs(computed - uValue) > 2 * uncertainty; }
};

struct RetrofitResult {
    RetrofitSettings settings;
    std::string zoneName;
    std::string weather;
    Zone zone;
    std::vector<SurveyedWall> surveyed;
    Ranking ranking = Ranking::Payback;
    std::vector<RetrofitOption> options;
};

/// Needs a QGuiApplication for its fonts.
void writeRetrofitSheets(const Project& project, const RetrofitResult& result, const std::filesystem::path& file);

} // namespace thermarover
