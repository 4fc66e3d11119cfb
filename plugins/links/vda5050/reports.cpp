#include "reports.hpp"

#include <algorithm>

namespace thermarover::vda {
namespace {

/// Characters that are kept of a text from the vehicle.
constexpr std::size_t longestText = 300;

/// A member by its name in version 3, or else in version 2.
std::optional<JsonValue> either(const JsonValue& parent, std::string_view inThree, std::string_view inTwo) {
    if (auto found = parent.find(inThree)) {
        return found;
    }
    return parent.find(inTwo);
}

ActionState actionStateOf(const JsonValue& action) {
    return {action.textOr("actionId"), action.textOr("actionType"), action.textOr("actionStatus"),
            action.textOr("actionResult", action.textOr("resultDescription")).substr(0, longestText)};
}

Error errorOf(const JsonValue& json) {
    const std::string level = json.textOr("errorLevel");
    Error error{json.textOr("errorDescription", json["errorType"].text()).substr(0, longestText),
                level == "FATAL" || level == "CRITICAL"};
    for (const JsonValue& reference : json.items("errorReferences")) {
        error.references.insert(reference.textOr("referenceValue"));
    }
    return error;
}

} // namespace

std::optional<Position> positionIn(const JsonValue& message) {
    const auto position = either(message, "mobileRobotPosition", "agvPosition");
    if (!position) {
        return std::nullopt;
    }
    if (!position->booleanOr("localized", position->booleanOr("positionInitialized", true))) {
        return Position{.localised = false};
    }
    return Position{{{(*position)["x"].number(), (*position)["y"].number()}, (*position)["theta"].number()},
                    (*position)["mapId"].text()};
}

const ActionState* State::findAction(const std::string& id) const {
    const auto found = std::ranges::find(actions, id, &ActionState::id);
    return found != actions.end() ? &*found : nullptr;
}

std::string State::describeManualMode() const {
    if (operatingMode == "MANUAL" || operatingMode == "SERVICE") {
        return "it is in " + lowerCase(operatingMode) + " mode";
    }
    if (operatingMode == "TEACHIN" || operatingMode == "TEACH_IN") {
        return "it is in teach-in mode";
    }
    if (operatingMode == "INTERVENED") {
        return "someone has intervened at its controls";
    }
    return {};
}

State stateOf(const JsonValue& message) {
    State state{.orderId = message.textOr("orderId"),
                .lastNodeSequenceId = message.numberOr("lastNodeSequenceId", 0),
                .hasWayAhead = !message["nodeStates"].items().empty() || !message["edgeStates"].items().empty(),
                .driving = message.booleanOr("driving", false),
                .operatingMode = message.textOr("operatingMode")};
    if (const auto paused = message.find("paused")) {
        state.paused = paused->boolean();
    }
    const bool isThree = message.find("powerSupply").has_value();
    const JsonValue battery = message[isThree ? "powerSupply" : "batteryState"];
    state.charge = std::min(battery[isThree ? "stateOfCharge" : "batteryCharge"].number(0, 101) / 100, 1.0);
    state.charging = battery["charging"].boolean();
    std::ranges::transform(message.items("instantActionStates"), std::back_inserter(state.actions), actionStateOf);
    state.instantActions = state.actions.size();
    std::ranges::transform(message.items("actionStates"), std::back_inserter(state.actions), actionStateOf);
    for (const JsonValue& error : message.items("errors")) {
        // A stop is sent whether or not the vehicle has an order.
        if (const std::string type = error["errorType"].text();
            type != "noOrderToCancel" && type != "NO_ORDER_TO_CANCEL") {
            state.errors.push_back(errorOf(error));
        }
    }
    if (const auto safety = message.find("safetyState");
        safety && safety->textOr("activeEmergencyStop", safety->textOr("eStop", "NONE")) != "NONE") {
        state.errors.push_back({"its emergency stop is on"});
    }
    return state;
}

Factsheet factsheetOf(const JsonValue& message) {
    Factsheet sheet;
    // The standard has zero stand for no limit.
    if (const auto physical = message.find("physicalParameters")) {
        if (const auto speed = either(*physical, "maximumSpeed", "speedMax"); speed && speed->number() > 0) {
            sheet.greatestSpeed = speed->number();
        }
    }
    if (const auto limits = message.find("protocolLimits")) {
        if (const auto lengths = either(*limits, "maximumArrayLengths", "maxArrayLens")) {
            if (const double nodes = lengths->numberOr("order.nodes", 0, 0, 1e9); nodes >= 2) {
                sheet.mostNodes = static_cast<std::size_t>(nodes);
            }
        }
    }
    if (const auto features = message.find("protocolFeatures")) {
        if (const auto actions = either(*features, "mobileRobotActions", "agvActions")) {
            for (const JsonValue& action : actions->items()) {
                sheet.actions.insert(action["actionType"].text());
            }
        }
    }
    return sheet;
}

} // namespace thermarover::vda
