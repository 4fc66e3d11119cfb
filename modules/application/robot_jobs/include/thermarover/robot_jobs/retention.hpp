#pragma once

#include "thermarover/project/project.hpp"

namespace thermarover {

struct ThinnedRecords {
    std::size_t records = 0;
    std::uintmax_t bytesFreed = 0;
};

/// Takes the raw streams out of the project's records that ended more than `Project::streamDays` before `now`.
/// A record that is being written is left alone, and one that is damaged is named in `warnings`.
ThinnedRecords thinOldRecords(const Project& project, double now, Warnings& warnings, const Progress& progress = {});

} // namespace thermarover
