#pragma once

#include "command.hpp"

#include "thermarover/project/project.hpp"

namespace thermarover::cli {

/// What one change of the command "edit" is given.
struct Edit {
    Project& project;
    std::vector<std::string> words;
    std::string floor;
    double brush = 0;
    Context& context;
    std::vector<std::string> nodes; ///< Those that the change made or found, for the result.
};

struct EditVerb {
    const char* name;
    const char* arguments;
    const char* purpose;
    std::size_t leastWords;
    std::size_t mostWords;
    std::function<void(Edit&)> apply;
};

const std::vector<EditVerb>& editVerbs();

} // namespace thermarover::cli
