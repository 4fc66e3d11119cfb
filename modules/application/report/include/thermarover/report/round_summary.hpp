#pragma once

#include "thermarover/history/history.hpp"

namespace thermarover {

/// One page on a past round: its outcome, what was missed, its alerts, what its surveys have found, and a picture for
/// each task, as far as the page has room. Needs a QGuiApplication for its fonts.
void writeRoundSummary(const Project& project, const PastRound& round, const std::filesystem::path& file,
                       const Progress& progress = {});

/// A line for each finding of the round's surveys that is new, has grown, or is outside a limit.
std::vector<std::string> newsOfRound(const Project& project, const PastRound& round);

/// The jobs that the round's surveys have confirmed or reopened.
std::vector<const WorkOrder*> jobsJudgedBy(const Project& project, const PastRound& round);
/// Such as "Job 3, Cold spot in Kitchen: confirmed".
std::vector<std::string> describeJudged(std::span<const WorkOrder* const> jobs);

/// A line for each piece of equipment whose task was done, and of which the round's survey has no reading.
std::vector<std::string> unmeasuredEquipmentOf(const Project& project, const PastRound& round);

} // namespace thermarover
