#pragma once

#include "thermarover/project/project.hpp"

/// A project's named rounds and closed hours. Names count in any letter case. These throw InputError.
namespace thermarover {

/// Makes that round the project's own, which Plan edits and Monitor starts. The robots and the dock stay as they are.
void chooseRound(Project& project, std::string_view name);
/// Adds a round without tasks, and chooses it.
void addRound(Project& project, std::string_view name);
void renameRound(Project& project, std::string_view name);
/// Removes the project's round, and chooses another.
void removeRound(Project& project);

RoundTimes& timesOfRound(Project& project, std::string_view name);
/// Without hours, the task of the project's round may be done at any time.
void setTaskHours(Project& project, const std::string& task, const std::optional<WeeklyHours>& hours);

void closeRoom(Project& project, const Room& room, const WeeklyHours& hours);
void closeLane(Project& project, const Edge& lane, const WeeklyHours& hours);

/// An empty name stands for this computer's zone.
void setTimeZone(Project& project, std::string_view name);

/// Takes the places that the network no longer has out of all rounds.
void dropUnknownNodes(Project& project);

} // namespace thermarover
