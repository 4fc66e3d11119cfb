#pragma once

#include "thermarover/allocation/allocation.hpp"

/// Results in words, for the commands that share them. Each ends with a line end.
namespace thermarover::cli {

std::string summaryOf(const Network& network);
std::string summaryOf(const Allocation& allocation, const Round& round, const Network& network);

} // namespace thermarover::cli
