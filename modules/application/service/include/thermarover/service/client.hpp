#pragma once

#include "thermarover/mission/mission_order.hpp"

/// Watching and commanding the service of a project, from another program of the same user (docs/service.md).
/// These throw InputError if none is running, or if it refuses.
namespace thermarover {

struct ServiceStatus {
    std::string text;  ///< What it is doing and what comes next, in sentences.
    bool held = false; ///< Robots have been stopped or paused, so no round starts.
    bool simulated = false;
    std::string round; ///< The one that it is running, or empty.
    std::size_t undelivered = 0;

    friend bool operator==(const ServiceStatus&, const ServiceStatus&) = default;
};

bool isServiceRunning(const std::filesystem::path& projectFolder);
ServiceStatus askServiceStatus(const std::filesystem::path& projectFolder);

void orderService(const std::filesystem::path& projectFolder, const MissionOrder& order);
/// The same as it is typed. If the service has to connect the robots first, this waits for that.
void orderService(const std::filesystem::path& projectFolder, const std::string& typed);
/// Has that round run now, or after the one that is under way.
void startServiceRound(const std::filesystem::path& projectFolder, const std::string& round);

/// Has it stop the robots and end, and waits for that.
void endService(const std::filesystem::path& projectFolder);

/// A link that relays the service's missions, one after another. It outlasts a restart of the service.
std::unique_ptr<Link> watchService(const std::filesystem::path& projectFolder);

} // namespace thermarover
