#pragma once

#include "socket.hpp"

#include "thermarover/core/json.hpp"
#include "thermarover/mission/fleet_state.hpp"

#include <list>

namespace thermarover::service {

/// The service's side of its socket: it takes requests, and tells those who watch what happens. It never waits for
/// them.
class Desk {
public:
    /// Returns the answer, or nothing to be asked again at the next step. What it throws becomes the answer.
    using Answerer = std::function<std::optional<Json>(const JsonValue& request)>;

    explicit Desk(const std::filesystem::path& projectFolder) : listener_(projectFolder) {}

    /// A new watcher first gets the summary of `state`. `now` is the time on the mission's clock.
    void serve(const Answerer& answer, const FleetState& state, double now);
    void relay(const Messages& messages, double now);

    bool hasWatchers() const;
    void await(double seconds) const { listener_.await(seconds); }

private:
    struct Visitor {
        Connection connection;
        bool watches = false;
        std::optional<JsonValue> request;
    };

    static void attend(Visitor& visitor, const Answerer& answer, const FleetState& state, double now);
    bool isWorthRelaying(const Message& message, double now);

    Listener listener_;
    std::list<Visitor> visitors_;
    std::map<std::pair<std::string, std::size_t>, double> relayedAt_; ///< By robot and kind, for the bulky kinds.
};

} // namespace thermarover::service
