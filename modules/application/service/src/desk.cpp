#include "desk.hpp"

#include "thermarover/core/error.hpp"
#include "thermarover/record/wire_format.hpp"

#include <nlohmann/json.hpp>

namespace thermarover::service {
namespace {

/// Bytes that a watcher may fall behind. It is then dropped, and gets a new summary when it comes back.
constexpr std::size_t longestBacklog = std::size_t{16} << 20U;

/// Watchers go by the time of day, from which a simulation's clock drifts.
std::string relayed(Message message, double now) {
    message.time += unixTime() - now;
    return bytesOfMessage(message);
}

} // namespace

void Desk::serve(const Answerer& answer, const FleetState& state, double now) {
    while (auto connection = listener_.accept()) {
        visitors_.push_back({std::move(*connection)});
    }
    for (Visitor& visitor : visitors_) {
        attend(visitor, answer, state, now);
    }
    visitors_.remove_if(
        [](const Visitor& each) { return !each.connection.isOpen() || each.connection.backlog() > longestBacklog; });
}

void Desk::attend(Visitor& visitor, const Answerer& answer, const FleetState& state, double now) {
    std::optional<Json> reply;
    try {
        if (const auto frame = visitor.connection.receive()) {
            visitor.request = JsonValue::parse(*frame);
        }
        if (!visitor.request) {
            return;
        }
        if (visitor.request->textOr("ask") == "watch") {
            visitor.watches = true;
            visitor.request.reset();
            for (const Message& each : state.summary(now)) {
                visitor.connection.send(relayed(each, now));
            }
            return;
        }
        reply = answer(*visitor.request);
    } catch (const InputError& error) {
        reply = {{"error", error.cause()}, {"remedy", error.remedy()}};
    } catch (const std::exception& error) {
        reply = Json{{"error", error.what()}};
    }
    if (reply) {
        visitor.request.reset();
        visitor.connection.send(reply->dump(-1, ' ', false, Json::error_handler_t::replace));
    }
}

bool Desk::hasWatchers() const {
    return std::ranges::any_of(visitors_, &Visitor::watches);
}

bool Desk::isWorthRelaying(const Message& message, double now) {
    constexpr double leastInterval = 0.4; // Seconds.
    if (message.isAnyOf<message::Odometry, message::Inertia, message::Station, message::Capture>()) {
        return false;
    }
    if (!message.isAnyOf<message::Laser, message::Cloud, message::Picture, message::Thermogram>()) {
        return true;
    }
    double& last = relayedAt_[{message.robot, message.body.index()}];
    if (std::abs(now - last) < leastInterval) {
        return false;
    }
    last = now;
    return true;
}

void Desk::relay(const Messages& messages, double now) {
    if (!hasWatchers()) {
        return;
    }
    for (const Message& each : messages) {
        if (!isWorthRelaying(each, now)) {
            continue;
        }
        const std::string bytes = relayed(each, now);
        for (Visitor& visitor : visitors_) {
            if (visitor.watches) {
                visitor.connection.send(bytes);
            }
        }
    }
}

} // namespace thermarover::service
