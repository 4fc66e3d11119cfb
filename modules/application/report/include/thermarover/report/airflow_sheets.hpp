#pragma once

#include "thermarover/project/project.hpp"

namespace thermarover {

/// What a computed airflow says, in sentences.
struct AirflowVerdict {
    std::string room;
    std::string comfort;               ///< Empty unless the solution has converged.
    std::optional<double> measuredAir; ///< The room's air temperature, by a survey or by readings.
    Warnings caveats;                  ///< Why the verdict may not hold for the real room.
    std::string keptComfort;           ///< The same as `comfort`, of the layout that was kept.
    std::string comparison;            ///< Which of the two layouts is better; empty without another.
    std::string basis;                 ///< Where the temperatures come from.
    bool simulated = false;
};

/// The project needs a solution. Needs a QGuiApplication for its fonts.
void writeAirflowSheets(const Project& project, const AirflowVerdict& verdict, const std::filesystem::path& file);

} // namespace thermarover
