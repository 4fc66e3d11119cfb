#pragma once

#include "thermarover/project/project.hpp"

#include <filesystem>

namespace thermarover {

/// For each survey: its conditions, a plan and a list of its findings, a page for each, and a place to sign.
/// They must have a model. It needs a QGuiApplication for its fonts, and is written whole or not at all.
void writeThermalSheets(const Project& project, std::span<const Scan* const> surveys, const std::filesystem::path& file,
                        const Progress& progress = {});

} // namespace thermarover
