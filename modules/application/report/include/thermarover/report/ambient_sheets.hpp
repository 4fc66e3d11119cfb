#pragma once

#include "thermarover/project/project.hpp"

namespace thermarover {

/// For each quantity a heat map of each floor, its rooms in figures, and the check of the building's own sensors.
void writeAmbientSheets(const Project& project, const std::vector<Quantity>& quantities, const Period& period,
                        const std::filesystem::path& file);

} // namespace thermarover
