#pragma once

#include "thermarover/project/project.hpp"

namespace thermarover {

/// The sample building with its network built and three robots sent round all its rooms.
Project makeSampleProject(const SearchOptions& options = {}, const Progress& progress = {});

/// Has its robots drive three monthly rounds through some of its rooms in the simulator, and adds their surveys.
void driveSampleRounds(Project& project, const Progress& progress = {});
/// The same, but from the installed copy of the result if there is one.
void addSampleSurveys(Project& project, const Progress& progress = {});

/// Adds two simulated days of its robots' readings, and thermostats to check against them.
void addSampleReadings(Project& project);

/// The project that holds that copy. It is made when the product is built.
std::filesystem::path sampleRoundsFolder();

} // namespace thermarover
