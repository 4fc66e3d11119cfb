#pragma once

#include "thermarover/airflow/comfort.hpp"
#include "thermarover/energy/retrofit.hpp"
#include "thermarover/project/asset.hpp"

/// What a project keeps of its airflow and retrofit studies.
namespace thermarover {

/// The room is that of a scan, or one of the plan, or the part of a scan that is in one.
struct AirflowSetup {
    std::string scan;
    std::string room;
    double cellSize = 0.2;
    double height = 2.8;         ///< Of a room of the plan.
    double wallTemperature = 20; ///< Where no thermal model says.
    std::vector<Vent> vents;

    friend bool operator==(const AirflowSetup&, const AirflowSetup&) = default;
};

struct AirflowStudy {
    AirflowSetup setup;
    Occupant occupant;
    Asset<AirSolution> solution;
    AirflowSetup solvedFor;
    Asset<AirSolution> kept; ///< That of another layout of the vents, to compare with.
    AirflowSetup keptFor;

    friend bool operator==(const AirflowStudy&, const AirflowStudy&) = default;
};

struct RetrofitStudy {
    RetrofitSettings settings;
    Asset<std::string> weather; ///< The text of an EPW file.

    friend bool operator==(const RetrofitStudy&, const RetrofitStudy&) = default;
};

} // namespace thermarover
