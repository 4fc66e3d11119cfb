#pragma once

#include "thermarover/core/json.hpp"

#include <set>

/// What a vehicle sends, in the same terms for versions 2 and 3. The readers throw InputError.
namespace thermarover::vda {

struct Position {
    Pose2 pose;
    std::string mapId;
    bool localised = true;
};

/// Of a state or a visualization. Nothing if it has none.
std::optional<Position> positionIn(const JsonValue& message);

struct ActionState {
    std::string id;
    std::string type; ///< A vehicle may leave it out.
    std::string status;
    std::string result;

    bool hasEnded() const { return status == "FINISHED" || status == "FAILED"; }
};

struct Error {
    std::string text;
    bool stopsOrders = false;
    std::set<std::string> references;
};

struct State {
    std::string orderId;
    double lastNodeSequenceId = 0;
    bool hasWayAhead = false; ///< Nodes or edges are left.
    bool driving = false;
    std::optional<bool> paused;
    std::string operatingMode;
    double charge = 0; ///< From 0 to 1.
    bool charging = false;
    std::vector<ActionState> actions; ///< Those of the order, and the instant ones.
    std::size_t instantActions = 0;   ///< How many of them version 3 lists apart, where they stay until cleared.
    std::vector<Error> errors;

    /// Null if it is not listed.
    const ActionState* findAction(const std::string& id) const;
    /// How a person has the vehicle, as a clause. Empty if the mode lets it take orders.
    std::string describeManualMode() const;
};

State stateOf(const JsonValue& message);

/// What a vehicle says that it can do. Absent members are not limited.
struct Factsheet {
    std::optional<double> greatestSpeed;
    std::optional<std::size_t> mostNodes;
    std::set<std::string> actions;
};

Factsheet factsheetOf(const JsonValue& message);

} // namespace thermarover::vda
