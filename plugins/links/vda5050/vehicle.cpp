#include "vehicle.hpp"

#include "wording.hpp"

#include "thermarover/core/clock.hpp"

#include <nlohmann/json.hpp>

#include <utility>

namespace thermarover::vda {

Vehicle::Vehicle(const LinkRequest& request, Outlet outlet)
    : outlet_(std::move(outlet)),
      channel_(request.address, outlet_.publish),
      captureAction_(request.address.option("action").value_or("")),
      chargesByFactsheet_(request.address.choice("charge", {"auto", "yes", "no"}) == "auto"),
      chargesOnOrder_(request.address.option("charge") == "yes"),
      floor_(request.floor()),
      maps_(request.address.pairs("maps")) {
    const Address& address = request.address;
    address.requireOptionsAmong({"floor", "lifts", "maps", "charge", "action", "ca", "certificate", "key"});
    if (address.choice("lifts", {"no", "yes", "called"}) != "no") {
        for (const Node& node : request.site->network.nodes) {
            maps_.try_emplace(node.floor, node.floor);
        }
    }
}

void Vehicle::brokerChanged(bool up, const std::string& reason) {
    if (up) {
        setReady(false, "the broker has heard nothing of this vehicle");
        // A broker that has restarted has forgotten the vehicle, and a stop must not wait for its next regular state.
        if (channel_.hasSpoken()) {
            channel_.act("stateRequest", Channel::newActionId());
        }
    } else {
        setReady(false, reason);
    }
}

void Vehicle::hear(const std::string& topic, std::string_view payload) {
    try {
        const JsonValue content = JsonValue::parse(payload);
        const std::string name = channel_.heard(topic, content);
        if (name == "state") {
            State state = stateOf(content);
            const std::optional<Position> position = positionIn(content);
            setReady(state.operatingMode != "STARTUP", state.operatingMode == "STARTUP" ? "it is starting up" : "");
            hearPosition(position);
            hearState(std::move(state));
        } else if (name == "connection") {
            hearConnection(content);
        } else if (name == "factsheet") {
            hearFactsheet(factsheetOf(content));
        } else if (name == "visualization") {
            hearPosition(positionIn(content));
        }
    } catch (const std::exception& error) {
        outlet_.tell(message::Bad{topic.substr(topic.rfind('/') + 1) + ": " + error.what()});
    }
}

void Vehicle::hearConnection(const JsonValue& connection) {
    const std::string state = connection["connectionState"].text();
    if (state == "HIBERNATING") {
        setReady(false, "the vehicle is hibernating");
    } else if (state != "ONLINE") {
        setReady(false, "the vehicle is not connected to the broker");
    } else if (!ready_) {
        channel_.act("stateRequest", Channel::newActionId());
    }
}

void Vehicle::hearFactsheet(const Factsheet& sheet) {
    const bool isFirst = !std::exchange(factsheet_, sheet);
    if (chargesByFactsheet_) {
        chargesOnOrder_ = sheet.actions.contains("startCharging");
    }
    if (isFirst && !captureAction_.empty() && !sheet.actions.empty() && !sheet.actions.contains(captureAction_)) {
        outlet_.tell(message::Trouble{"its factsheet has no action " + inQuotes(captureAction_) + ", but only " +
                                      listed({sheet.actions.begin(), sheet.actions.end()}, sheet.actions.size())});
    }
}

void Vehicle::hearState(State state) {
    constexpr std::size_t mostListedInstantActions = 16;
    constexpr double clearAgainAfter = 60; // Seconds.
    state_ = std::move(state);
    outlet_.tell(message::Battery{state_.charge, state_.charging});
    if (!factsheet_ && factsheetRequest_.empty()) {
        factsheetRequest_ = Channel::newActionId();
        channel_.act("factsheetRequest", factsheetRequest_);
    }
    tellErrors();
    tellControl();
    if (state_.orderId == unseenOrder_) {
        unseenOrder_.clear();
        unanswered_ = 0;
    }
    if (pending_) {
        followPending();
    }
    if (drive_ && sent_) {
        followOrder();
    } else if (drive_) {
        sendOrder();
    } else if (!pending_ && state_.instantActions > mostListedInstantActions &&
               steadySeconds() - clearedAt_ > clearAgainAfter) {
        clearedAt_ = steadySeconds();
        channel_.act("clearInstantActions", Channel::newActionId());
    }
}

void Vehicle::hearPosition(const std::optional<Position>& position) {
    if (!position) {
        return;
    }
    if (lost_ == position->localised) {
        lost_ = !position->localised;
        outlet_.tell(message::Localisation{lost_});
    }
    if (lost_) {
        return;
    }
    mapId_ = position->mapId;
    for (const auto& [floor, map] : maps_) {
        if (map == mapId_) {
            floor_ = floor;
        }
    }
    outlet_.tell(message::Place{floor_, position->pose});
}

void Vehicle::tellErrors() {
    std::set<std::string> errors;
    for (const Error& error : state_.errors) {
        // A factsheet is only asked for, and older vehicles have none.
        const bool isOfFactsheet =
            error.references.contains(factsheetRequest_) || error.references.contains("factsheetRequest");
        if (!isOfFactsheet && !error.text.empty() && errors.insert(error.text).second &&
            !errors_.contains(error.text)) {
            outlet_.tell(message::Trouble{error.text});
        }
    }
    errors_ = errors;
}

void Vehicle::tellControl() {
    const bool paused = state_.paused.value_or(false);
    if (!heardControl_ && paused) {
        // An earlier run may have been ended while it had the vehicle paused.
        const auto isOurPause = [](const ActionState& action) {
            return action.type == "startPause" && Channel::isOurs(action.id);
        };
        pausedByUs_ = pausedByUs_ || std::ranges::any_of(state_.actions, isOurPause);
    } else if (state_.paused == false && !pending_) {
        pausedByUs_ = false;
    }
    heardControl_ = true;
    std::string by = state_.describeManualMode();
    if (by.empty() && paused && !pausedByUs_) {
        by = "it has been paused by someone else";
    }
    if (std::exchange(takenOverBy_, by) != by) {
        outlet_.tell(message::Control{!by.empty(), by, true});
    }
    if (!by.empty() && drive_) {
        end(GoalEnd::Refused, by);
    }
}

bool Vehicle::setPose(const message::Place& place) {
    if (place.floor != floor_ && !maps_.contains(place.floor)) {
        return false;
    }
    const Json parameters{{"x", place.pose.position.x},
                          {"y", place.pose.position.y},
                          {"theta", std::remainder(place.pose.yaw, radians(360))},
                          {"mapId", mapOf(place.floor)},
                          {"lastNodeId", ""}};
    channel_.act(isVersion3(channel_.version()) ? "initializePosition" : "initPosition", Channel::newActionId(),
                 parameters);
    return true;
}

std::string Vehicle::mapOf(const std::string& floor) const {
    if (maps_.contains(floor)) {
        return maps_.at(floor);
    }
    return mapId_.empty() ? floor : mapId_;
}

void Vehicle::setReady(bool ready, const std::string& reason) {
    brokeSince_ = brokeSince_ || !ready;
    if (ready != ready_ || reason != whyNot_) {
        ready_ = ready;
        whyNot_ = reason;
        outlet_.tell(message::Connection{ready, reason});
        if (ready && captureAction_.empty()) {
            outlet_.tell(message::NoThermogram{"its link names no action for that",
                                               "Give the name of the vehicle's own action as action."});
        }
    }
}

} // namespace thermarover::vda
