#pragma once

#include "thermarover/project/project.hpp"

namespace thermarover {

/// The sample building with its network built and three robots sent round all its rooms.
Project makeSampleProject(const SearchOptions& options = {}, const Progress& progress = {});

/// Adds two simulated surveys of one of its rooms, a year apart, taken from scans and thermograms to compared findings.
void addSampleSurveys(Project& project, const Progress& progress = {});

/// Adds two simulated days of its robots' readings, and thermostats to check against them.
void addSampleReadings(Project& project);

} // namespace thermarover
