#pragma once

#include <CLI/App.hpp>

#include <string>

/// What the commands declare, for man and for the shell. Installing writes both, so neither can fall behind.
namespace thermarover::cli {

inline constexpr const char* commonOptionsGroup = "Options of every command";

std::string manualPageOf(const CLI::App& app);
std::string bashCompletionOf(const CLI::App& app);

} // namespace thermarover::cli
