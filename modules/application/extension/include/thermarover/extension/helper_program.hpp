#pragma once

#include "thermarover/core/progress.hpp"

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

/// For readers that leave part of their work to another program.
namespace thermarover {

/// Looks for a program on the PATH.
std::optional<std::filesystem::path> findProgram(const std::string& name);

struct ProgramResult {
    bool started = false;
    bool crashed = false;
    bool succeeded = false;
    std::string output;
    std::string errors;
};

/// Runs a program to its end, on one thread and without a shell. Cancelling `progress` kills it.
ProgramResult runProgram(const std::filesystem::path& program, const std::vector<std::string>& arguments,
                         std::string_view input, const Progress& progress);

} // namespace thermarover
