#include "service_parts.hpp"

#include "thermarover/core/clock.hpp"
#include "thermarover/planning_jobs/timetables.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace thermarover {

std::optional<Json> Service::Parts::answer(const JsonValue& request) {
    const std::string ask = request["ask"].text();
    if (ask == "status") {
        return status();
    }
    if (ask == "start") {
        startRound(request["round"].text());
    } else if (ask == "end") {
        options_.log("The operator ends the service.");
        isEnding_ = true;
    } else if (ask != "order") {
        throw InputError("the service does not know this request",
                         "Restart it, so that it is the same version as this program.");
    } else if (!obey(request)) {
        return std::nullopt;
    }
    return Json::object();
}

Json Service::Parts::status() const {
    constexpr double week = 8 * 86400;
    const bool held = memory_.hold != service::Memory::Hold::None;
    std::vector<std::string> sentences;
    std::string round;
    if (shift_) {
        round = shift_->run().round;
        sentences.push_back(round + (shift_->hasStarted() ? " is under way." : " is waiting for its robots."));
    }
    if (held) {
        sentences.emplace_back("The robots have been told to stand still, so no round starts until they are released.");
    }
    if (!waiting_.empty()) {
        sentences.push_back(waiting_.front().round + " is waiting for its turn.");
    }
    if (const auto next = roundsDue(project_.timetable, now(), now() + week); next.empty()) {
        sentences.emplace_back("No round is scheduled.");
    } else {
        sentences.push_back(fmt::format("Next is {}, on {}.", next.front().name,
                                        dateAndClockText(next.front().time, project_.timetable.zone())));
    }
    const std::size_t undelivered = office_.undelivered();
    if (undelivered > 0) {
        sentences.push_back(fmt::format("Not delivered yet: {}.", counted(undelivered, "notice")));
    }
    const bool simulated = !options_.links.empty() && options_.links.front().starts_with(simulationAddress);
    if (simulated) {
        sentences.emplace_back("The robots are simulated.");
    }
    return {{"text", fmt::format("{}", fmt::join(sentences, " "))},
            {"held", held},
            {"simulated", simulated},
            {"round", round},
            {"undelivered", undelivered}};
}

void Service::Parts::startRound(const std::string& name) {
    followProject();
    const std::string round = name.empty() ? project_.timetable.current.name : timesOfRound(project_, name).name;
    const ScheduledRun run = ScheduledRun::dueAt(std::floor(now()), round);
    if (journal_.has(run.id) || (shift_ && shift_->run().round == round) ||
        std::ranges::count(waiting_, round, &ScheduledRun::round) > 0) {
        throw InputError(round + " has been started already", "Wait for its end, or cancel it.");
    }
    if (shift_ && memory_.hold != service::Memory::Hold::None) {
        throw InputError(shift_->run().round + " is paused", "Resume or cancel it first.");
    }
    journal_.write(run);
    waiting_.push_back(run);
    memory_.hold = service::Memory::Hold::None;
    remember();
    options_.log("The operator starts " + round + ".");
}

/// False while the order has to wait for the robots to connect.
bool Service::Parts::obey(const JsonValue& request) {
    using enum MissionOrder::Verb;
    using service::Memory;
    constexpr double longestConnecting = 15; // Seconds.
    orderedAt_ = steadySeconds();
    if (!shift_) {
        openWatch();
    }
    Mission& mission = robots()->mission();
    const bool isTyped = request.find("typed").has_value();
    const MissionOrder order = isTyped ? parseOrder(request["typed"].text(), robots()->site()->network, mission.state())
                                       : orderFromJson(request["order"]);
    const bool needsPositions = order.verb == Go || order.verb == Dock || order.verb == Locate;
    if (isTyped && needsPositions && !mission.state().areAllPlaced() &&
        steadySeconds() - watchOpenedAt_ < longestConnecting) {
        return false;
    }
    const bool isForAll = order.robot.empty();
    if (shift_ && !shift_->hasStarted() && isForAll && (order.verb == Cancel || order.verb == Dock)) {
        shift_->abandon("the operator cancelled it");
        shift_.reset();
        return order.verb == Cancel;
    }
    mission.obey(order);
    if (order.verb == Stop) {
        memory_.hold = Memory::Hold::Stopped;
    } else if (order.verb == Pause && isForAll && memory_.hold == Memory::Hold::None) {
        memory_.hold = Memory::Hold::Paused;
    } else if ((isForAll && (order.verb == Resume || order.verb == Dock)) ||
               (order.verb == Cancel && memory_.hold == Memory::Hold::Paused)) {
        memory_.hold = Memory::Hold::None;
    }
    remember();
    options_.log(fmt::format("The operator orders: {} {}", verbNames(order.verb), order.robot));
    return true;
}

} // namespace thermarover
