#pragma once

#include "thermarover/core/json.hpp"
#include "thermarover/link/link.hpp"

namespace thermarover {

/// What an operator tells a mission (docs/missions.md). It is a value, so that it can be typed or sent to a service.
struct MissionOrder {
    enum class Verb {
        Pause,
        Resume,
        Dock,
        Cancel,
        Stop,
        Block,
        Open,
        Acknowledge,
        Go,
        TakeOut,
        HandBack,
        Skip,
        Retry,
        Locate
    };

    Verb verb = Verb::Pause;
    std::string robot; ///< Without one, Pause, Resume and Dock are for all.
    std::string place; ///< The id of the node to go to, or of the task to skip or retry.
    LaneKey lane;
    int alert = 0;
    message::Place pose; ///< Where the robot is told that it is.
};

inline constexpr EnumNames<MissionOrder::Verb, 14> verbNames{{"pause", "resume", "dock", "cancel", "stop", "block",
                                                              "open", "acknowledge", "go", "take-out", "hand-back",
                                                              "skip", "retry", "locate"}};

/// What may be typed, for help texts.
inline constexpr const char* typedOrders =
    "pause, resume, stop, dock, cancel, block ID:ID, open ID:ID, acknowledge NUMBER, skip TASK or retry TASK; and for "
    "one robot pause ROBOT, resume ROBOT, dock ROBOT, go ROBOT PLACE, take-out ROBOT, hand-back ROBOT or locate ROBOT "
    "FLOOR X,Y DEGREES";

/// The reason of a task that is missed because of `Skip`.
inline constexpr const char* skippedByOperator = "the operator skipped it";

struct FleetState;

/// Robots go by their names or numbers. Throws InputError.
MissionOrder parseOrder(std::string_view line, const Network& network, const FleetState& state);

/// The lane that "ID:ID" or "NAME:NAME" means. Throws InputError if there is none.
const Edge& laneCalled(const Network& network, const std::string& text);

Json toJson(const MissionOrder& order);
MissionOrder orderFromJson(const JsonValue& json);

} // namespace thermarover
