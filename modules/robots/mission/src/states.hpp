#pragma once

#include "transitions.hpp"

#include "thermarover/link/messages.hpp"

/// The state machines of a mission: of each robot's driver, of its part in the round, and of the whole.
namespace thermarover::mission {

enum class DriverState {
    Idle,        ///< It has no plan.
    Ready,       ///< It has a plan, and takes up its next step.
    Queueing,    ///< For a single-width zone. Its goal, if any, is the bay.
    Driving,     ///< Or riding a lift by itself, or docking.
    Capturing,   ///< Its goal, if any, is the next heading.
    Waiting,     ///< For the time of a task, a charge or a lift.
    Withdrawing, ///< Its goal is being taken away, so that it can have another.
    Resuming,
    Pausing, ///< It keeps its goal.
    Paused,
    Stopping, ///< It loses its goal, whoever gave it.
    Stopped
};

enum class DriverEvent {
    Planned,
    RanOutOfPlan,
    Queued,
    SetOut,
    BeganCapture,
    BeganWait,
    EndedStep,
    DroppedGoal,
    LetGo,     ///< A person has taken it over, so nothing more is sent to it.
    Reclaimed, ///< It may still have a goal that someone else gave it.
    Hold,      ///< A pause while it has no goal, of which the robot need not hear.
    Pause,
    Stop,
    Resume,
    Confirmed,
    Moved ///< When it should stand.
};

inline constexpr auto driverTransitions = [] {
    using enum DriverState;
    using enum DriverEvent;
    return std::to_array<Transition<DriverState, DriverEvent>>({
        {{Idle}, Planned, Ready},
        {{Ready}, RanOutOfPlan, Idle},
        {{Ready}, Queued, Queueing},
        {{Ready, Queueing}, SetOut, Driving},
        {{Ready}, BeganCapture, Capturing},
        {{Ready}, BeganWait, Waiting},
        {{Queueing, Driving, Capturing, Waiting}, EndedStep, Ready},

        {{Ready, Queueing, Driving, Capturing, Resuming}, DroppedGoal, Withdrawing},
        {{Queueing, Driving, Capturing, Waiting, Withdrawing, Resuming}, LetGo, Ready},
        {{Idle, Ready}, Reclaimed, Withdrawing},
        {{Withdrawing}, Confirmed, Resuming},
        {{Resuming}, Confirmed, Ready},

        {{Idle, Ready, Queueing, Driving, Capturing, Waiting}, Hold, Paused},
        {{Ready, Queueing, Driving, Capturing, Resuming}, Pause, Pausing},
        {{Withdrawing}, Pause, Stopping},
        {{Pausing}, Confirmed, Paused},
        {{Pausing, Paused}, DroppedGoal, Stopping},

        {{Idle, Ready, Queueing, Driving, Capturing, Waiting, Withdrawing, Resuming, Pausing, Paused, Stopped},
         Stop,
         Stopping},
        {{Stopping}, Confirmed, Stopped},
        {{Paused, Stopped}, Moved, Stopping},

        {{Pausing, Paused, Stopped}, Resume, Resuming},
        {{Stopping}, Resume, Withdrawing},
    });
}();

enum class Duty {
    Working,
    Recharging, ///< It has handed its tasks over.
    Away,       ///< Silent, flat or off the lanes. It takes part again as soon as it can.
    Failed,     ///< Until the next round.
    TakenOut,   ///< By the operator, who may send it on errands, until it is handed back.
    TakenOver   ///< By a person who drives it.
};

enum class DutyEvent { Joined, RanLow, Charged, WentAway, GaveUp, NewRound, TakeOut, TakeOver, HandBack };

inline constexpr auto dutyTransitions = [] {
    using enum Duty;
    using enum DutyEvent;
    return std::to_array<Transition<Duty, DutyEvent>>({
        {{Recharging, Away, Failed}, Joined, Working},
        {{Working}, RanLow, Recharging},
        {{Recharging}, Charged, Working},
        {{Working, Recharging, Failed}, WentAway, Away},
        {{Working, Recharging}, GaveUp, Failed},
        {{Failed}, NewRound, Away},
        {{Working, Recharging, Away, Failed}, TakeOut, TakenOut},
        {{Working, Recharging, Away, Failed, TakenOut}, TakeOver, TakenOver},
        {{Failed, TakenOut, TakenOver}, HandBack, Away},
    });
}();

constexpr bool takesPart(Duty duty) {
    return duty == Duty::Working || duty == Duty::Recharging;
}

enum class MissionEvent {
    Work,
    Rest,
    Dock,
    Finish,
    Pause,
    Cancel,
    AllStand, ///< Every robot has confirmed its stop.
    NotAllStand
};

inline constexpr auto missionTransitions = [] {
    using enum MissionPhase;
    using enum MissionEvent;
    return std::to_array<Transition<MissionPhase, MissionEvent>>({
        {{Ready, Resting, Pausing, Paused, Finished, Cancelling, Cancelled}, Work, Running},
        {{Running, Pausing, Paused}, Rest, Resting},
        {{Ready, Running, Resting, Pausing, Paused, Finished, Cancelling, Cancelled}, Dock, Docking},
        {{Running, Docking}, Finish, Finished},

        {{Running, Resting, Docking}, Pause, Pausing},
        {{Pausing}, AllStand, Paused},
        {{Paused}, NotAllStand, Pausing},

        {{Running, Resting, Docking, Pausing, Paused}, Cancel, Cancelling},
        {{Cancelling}, AllStand, Cancelled},
    });
}();

} // namespace thermarover::mission
