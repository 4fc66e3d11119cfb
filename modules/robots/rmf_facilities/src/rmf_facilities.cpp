#include "thermarover/rmf_facilities/rmf_facilities.hpp"

#include "thermarover/core/clock.hpp"
#include "thermarover/core/error.hpp"
#include "thermarover/core/json.hpp"
#include "thermarover/link/link.hpp"

#include <nlohmann/json.hpp>

namespace thermarover {
namespace {

// The constants of rmf_lift_msgs and rmf_door_msgs.
enum LiftRequestType { EndSession = 0, AgvMode = 1 };
enum DoorMode { DoorClosed = 0, DoorOpen = 2, DoorOffline = 3 };
enum LiftMotion { Stopped = 0 };
enum LiftMode { Fire = 3, Offline = 4, Emergency = 5 };

/// Seconds. Adapters report about once a second, and an older report is no reason to drive.
constexpr double reportFreshFor = 3;
constexpr double repeatAfter = 1;
/// Seconds for which a release is repeated to a device that does not show that it has taken it.
constexpr double longestRelease = 60;

std::string sessionOf(const std::string& robot) {
    return "thermarover/" + robot;
}

Json timeNow() {
    const double now = unixTime();
    return {{"sec", static_cast<std::int64_t>(now)}, {"nanosec", static_cast<int>(1e9 * std::fmod(now, 1))}};
}

Json requestFor(const Passage& passage, const std::string& robot, bool released) {
    const DoorMode door = released ? DoorClosed : DoorOpen;
    if (passage.kind == Passage::Kind::Door) {
        return {{"request_time", timeNow()},
                {"requester_id", sessionOf(robot)},
                {"door_name", passage.name},
                {"requested_mode", {{"value", door}}}};
    }
    return {{"lift_name", passage.name},          {"request_time", timeNow()},
            {"session_id", sessionOf(robot)},     {"request_type", released ? EndSession : AgvMode},
            {"destination_floor", passage.floor}, {"door_state", door}};
}

} // namespace

PassageState RmfFacilities::request(const std::string& robot, const Passage& passage, double /*now*/) {
    const std::scoped_lock lock(mutex_);
    const Device device{passage.kind, passage.name};
    const auto [entry, isNew] = demands_.try_emplace({device, robot});
    Demand& demand = entry->second;
    if (isNew || demand.releasedAt || demand.floor != passage.floor) {
        demand = {passage.floor, steadySeconds()};
    }
    const auto heard = reports_.find(device);
    if (heard == reports_.end() || heard->second.time < std::max(demand.since, steadySeconds() - reportFreshFor)) {
        return PassageState::Waiting;
    }
    const Report& report = heard->second;
    if (report.outOfService) {
        return PassageState::OutOfService;
    }
    const bool isOurs =
        passage.kind == Passage::Kind::Door || (report.session == sessionOf(robot) && report.floor == passage.floor);
    return report.open && isOurs ? PassageState::Open : PassageState::Waiting;
}

void RmfFacilities::release(const std::string& robot, const Passage& passage) {
    const std::scoped_lock lock(mutex_);
    demands_[{{passage.kind, passage.name}, robot}] = {.floor = passage.floor, .releasedAt = steadySeconds()};
}

void RmfFacilities::hear(Passage::Kind kind, std::string_view json) {
    constexpr int largestCode = 255;
    try {
        const JsonValue state = JsonValue::parse(json);
        Report report{steadySeconds()};
        std::string name;
        if (kind == Passage::Kind::Door) {
            name = state["door_name"].text();
            const int mode = state["current_mode"]["value"].integer(0, largestCode);
            report.open = mode == DoorOpen;
            report.outOfService = mode == DoorOffline;
        } else {
            name = state["lift_name"].text();
            const auto mode = static_cast<int>(state.numberOr("current_mode", 0, 0, largestCode));
            report.open = state["door_state"].integer(0, largestCode) == DoorOpen &&
                          state["motion_state"].integer(0, largestCode) == Stopped;
            report.outOfService = mode >= Fire && mode <= Emergency;
            report.floor = state["current_floor"].text();
            report.session = state.textOr("session_id");
        }
        const std::scoped_lock lock(mutex_);
        const auto isAsked = [&](const auto& entry) { return entry.first.first == Device{kind, name}; };
        if (std::ranges::any_of(demands_, isAsked)) {
            reports_[{kind, name}] = report;
        }
    } catch (const InputError&) {
        return;
    }
}

/// Whether a release need not be sent again.
bool RmfFacilities::isSettled(const Device& device, const std::string& robot, const Demand& demand) const {
    if (!demand.releasedAt) {
        return false;
    }
    // A door must not be told to close on the next robot.
    const auto needsDoor = [&](const auto& other) { return other.first.first == device && !other.second.releasedAt; };
    if (device.first == Passage::Kind::Door && std::ranges::any_of(demands_, needsDoor)) {
        return true;
    }
    const auto heard = reports_.find(device);
    if (!demand.sentAt || heard == reports_.end() || heard->second.time < *demand.releasedAt) {
        return steadySeconds() - *demand.releasedAt > longestRelease;
    }
    if (device.first == Passage::Kind::Lift) {
        return heard->second.session != sessionOf(robot);
    }
    return !heard->second.open || steadySeconds() - *demand.releasedAt > longestRelease;
}

void RmfFacilities::flush(const std::function<void(Passage::Kind, const std::string&)>& publish) {
    const std::scoped_lock lock(mutex_);
    std::erase_if(demands_,
                  [&](const auto& entry) { return isSettled(entry.first.first, entry.first.second, entry.second); });
    for (auto& [key, demand] : demands_) {
        const auto& [device, robot] = key;
        if (!demand.sentAt || steadySeconds() - *demand.sentAt > repeatAfter) {
            demand.sentAt = steadySeconds();
            const Json message =
                requestFor({device.first, device.second, demand.floor}, robot, demand.releasedAt.has_value());
            publish(device.first, message.dump(-1, ' ', false, Json::error_handler_t::replace));
        }
    }
}

} // namespace thermarover
