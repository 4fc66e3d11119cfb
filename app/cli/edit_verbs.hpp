#pragma once

#include "plan_options.hpp"

#include "thermarover/project/project.hpp"

namespace thermarover::cli {

/// The project and the arguments of one change made by the command "edit".
struct Edit {
    Project& project;
    std::vector<std::string> words;
    std::string floor;
    double brush = 0;
    Context& context;
    const PlanOptions& reading;
    std::vector<std::string> nodes; ///< The ids of the places that the change added or found.
};

/// One kind of change, such as "add-lane", with its line in the help.
struct EditVerb {
    const char* name;
    const char* arguments;
    const char* purpose;
    std::size_t leastWords;
    std::size_t mostWords;
    std::function<void(Edit&)> apply;
};

/// For `mostWords`.
inline constexpr std::size_t anyNumber = 100'000;

/// Those that mend rooms and doors.
std::vector<EditVerb> roomVerbs();
const std::vector<EditVerb>& editVerbs();

} // namespace thermarover::cli
