#pragma once

#include "thermarover/allocation/allocation.hpp"
#include "thermarover/ambient/series.hpp"
#include "thermarover/floorplan/network_builder.hpp"
#include "thermarover/floorplan/plan_marks.hpp"
#include "thermarover/markers/marker_map.hpp"
#include "thermarover/mission/briefing.hpp"
#include "thermarover/mission/options.hpp"
#include "thermarover/project/analyses.hpp"
#include "thermarover/project/recipient.hpp"
#include "thermarover/project/register.hpp"
#include "thermarover/project/report_settings.hpp"
#include "thermarover/project/scan.hpp"
#include "thermarover/project/work_order.hpp"
#include "thermarover/routing/profile.hpp"
#include "thermarover/thermal/palette.hpp"

#include <memory>

namespace thermarover {

inline constexpr double lowestCeilingHeight = 1.5;
inline constexpr double highestCeilingHeight = 30;

struct Floor {
    std::string id;
    std::string name;
    double elevation = 0;
    Asset<FloorPlan> plan; ///< Absent for a floor that came as lanes alone.
    std::vector<PlanMark> marks;
    bool proposeLanes = true;   ///< Off where the lanes came with the plan, so that building only finds its rooms.
    double ceilingHeight = 2.7; ///< Above the floor, for robots that have no 3D lidar to measure it.
    /// Its lanes came with its plan and lead into some rooms only. The next build adds lanes to the others, once.
    bool completeLanes = false;

    friend bool operator==(const Floor&, const Floor&) = default;
};

/// What a new project starts with: three wheeled robots, and the objective of the shortest round.
Round usualRound();

/// Everything that is saved. It is a plain value that is cheap to copy, which is how undo and background jobs work.
struct Project {
    std::string name;
    std::vector<Floor> floors; ///< From the lowest up.
    NetworkOptions networkOptions;
    Network network;
    Network built; ///< As it was last built from the plans. What differs in `network` is the user's work.
    MarkerOptions markerOptions;
    MarkerMap markers;
    Round round = usualRound();
    std::optional<Allocation> allocation; ///< The tours of `round` on `network`; absent when either has changed since.
    std::optional<Allocation> earlierAllocation; ///< The tours from before a lane was last blocked or opened.
    std::vector<Profile> profiles = usualProfiles();
    std::string profile;         ///< The name of the one that routes and audits are for; empty until one is chosen.
    Units units = Units::Metric; ///< Of routes and audits.
    std::vector<Scan> scans;
    std::vector<Shot> shots;
    std::vector<Calibration> calibrations;
    ThermalDisplay thermalDisplay;
    std::vector<std::string> links; ///< The addresses of its real robots.
    MissionOptions missionOptions;
    std::vector<std::filesystem::path> records; ///< Saving copies those that lie elsewhere into the project's folder.
    /// After this many days a record loses its raw streams, and keeps its captures. Absent: they are kept for ever.
    std::optional<int> streamDays;
    std::vector<Series> ambient;
    AirflowStudy airflow;
    RetrofitStudy retrofit;
    Register findingRegister;
    ReportSettings report;
    std::vector<Equipment> equipment;
    Timetable timetable;
    Alignments alignments;  ///< Of its real robots' own maps.
    std::string facilities; ///< The address of the building's lifts and doors; empty if robots cannot use them.
    std::vector<Recipient> recipients;
    std::vector<WorkOrder> workOrders; ///< In the order of their numbers.

    /// Null for an unknown id.
    const Floor* findFloor(std::string_view id) const;
    const Scan* findScan(std::string_view id) const;
    const Shot* findShot(std::string_view id) const;
    const Calibration* findCalibration(int width, int height) const;

    friend bool operator==(const Project&, const Project&) = default;
};

/// A floor's plan with the user's marks on it, which is what robots are planned for. Null if it has no plan.
std::shared_ptr<const FloorPlan> markedPlan(const Floor& floor);
/// The same without the keep-out zones: the building as it stands.
std::shared_ptr<const FloorPlan> mendedPlan(const Floor& floor);

/// Gives the flag "keep-out" to the lanes that come within a robot's radius of a zone, and takes it from the others.
void flagKeepOutLanes(Project& project);

/// The bounding box of a floor's plan and places.
Box2 boundsOf(const Project& project, const Floor& floor);

} // namespace thermarover
