#pragma once

#include "thermarover/timetable/weekly.hpp"

#include <filesystem>
#include <map>
#include <memory>

namespace thermarover {

/// Takes a line that holds no secret. Any thread may call it.
using ServiceLog = std::function<void(const std::string&)>;

struct ServiceOptions {
    std::filesystem::path folder; ///< Of the project.
    bool realRobotsMayMove = false;
    std::vector<std::string> links; ///< In place of the project's.
    std::string password;           ///< For each address with a user, in place of the stored one.
    /// Simulated robots live through this time as fast as it can be computed, and the service then ends.
    std::optional<TimeSpan> rehearsal;
    std::uint64_t seed = 1;
    ServiceLog log = [](const std::string&) {};
};

/// Runs a project's scheduled rounds without a display (docs/service.md). It follows the project as that is saved.
/// Needs a QGuiApplication for the fonts of its reports.
class Service {
public:
    /// Throws InputError if the project cannot be read, has a service already, or has real robots that may not move.
    explicit Service(ServiceOptions options);
    /// Stops the robots of a round that is under way. The next start takes that round up again.
    ~Service();

    /// Does what is due, and waits for a fraction of a second at most. False once it is to end.
    bool step();

private:
    class Parts;
    std::unique_ptr<Parts> parts_;
};

} // namespace thermarover
