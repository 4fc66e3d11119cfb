#pragma once

#include "support/common/files.hpp"

#include "thermarover/core/json.hpp"

namespace thermarover::test {

struct Finished {
    int status = -1;
    std::string output;
    std::string errors;

    JsonValue json() const { return JsonValue::parse(output); }
};

/// Runs a program without a shell and without a display.
Finished runProgram(const std::string& program, const std::vector<std::string>& arguments);

/// Runs the command line that was built.
Finished runCli(const std::vector<std::string>& arguments);

/// The JSON of a command that is expected to succeed.
JsonValue resultOf(std::vector<std::string> arguments);

} // namespace thermarover::test
