#pragma once

#include "thermarover/history/journal.hpp"
#include "thermarover/robot_jobs/robot_surveys.hpp"

/// What a run of the service gives the project. While the window has the project open, the service cannot save into
/// it, and the window takes the results in itself.
namespace thermarover {

/// Of the captures of all its records together. It has no models if they hold no thermograms.
RobotSurvey surveyOfRun(const Project& project, const Journal& journal, const ScheduledRun& run,
                        const Progress& progress = {});

bool hasSurveyOf(const Project& project, const ScheduledRun& run);

/// Adds the survey, unless the project has it, and real robots' readings. Returns the ids of the survey's scans.
std::vector<std::string> addResults(Project& project, const Journal& journal, const ScheduledRun& run,
                                    const RobotSurvey& survey, Warnings& warnings);

/// The runs that have been reported, and whose surveys are waiting to get into the project.
std::vector<ScheduledRun> runsAwaitingProject(const Project& project, const Journal& journal);

} // namespace thermarover
