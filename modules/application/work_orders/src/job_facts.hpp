#pragma once

#include "thermarover/building_envelope/heat_losses.hpp"
#include "thermarover/project/register_entries.hpp"

#include <QImage>

namespace thermarover::work {

/// What the project says of a job's finding or barrier today. It points into the project.
struct JobFacts {
    const WorkOrder* order = nullptr;
    std::optional<RegisterEntry> entry;
    std::optional<FindingSeverity> severity;
    HeatLoss loss;
    std::string place;
    std::string globalId; ///< Of the IFC element, or else of its room. Empty without a model.
    Point3 target{};      ///< In the map frame, as is the next.
    Point3 eye{};         ///< From where it is seen well.
};

std::vector<JobFacts> factsOf(const Project& project, std::span<const WorkOrder* const> jobs);

/// From the map to the coordinates of the building model that a floor came from; the identity without one.
Pose3 modelPoseOf(const Project& project, const std::string& floor);

/// The finding's thermogram beside its place on the plan.
QImage snapshotOf(const Project& project, const JobFacts& job);

} // namespace thermarover::work
