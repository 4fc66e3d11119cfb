#pragma once

#include <CLI/App.hpp>

#include <string>

/// The manual page and the bash completion. Both are generated from the commands' options, so they cannot go stale.
namespace thermarover::cli {

inline constexpr const char* commonOptionsGroup = "Options of every command";

std::string manualPageOf(const CLI::App& app);
std::string bashCompletionOf(const CLI::App& app);

} // namespace thermarover::cli
