#pragma once

#include "thermarover/allocation/round.hpp"
#include "thermarover/timetable/weekly.hpp"

namespace thermarover {

/// What a round is called, and when it and its tasks are to be done.
struct RoundTimes {
    std::string name = "Round";
    std::vector<WeeklyStart> starts;
    std::map<std::string, WeeklyHours> taskHours; ///< For the tasks that may be done only then.

    friend bool operator==(const RoundTimes&, const RoundTimes&) = default;
};

/// A round that is not the one in hand. Only its tasks count, since all rounds share the robots and the dock.
struct ShelvedRound {
    RoundTimes times;
    Round round;

    friend bool operator==(const ShelvedRound&, const ShelvedRound&) = default;
};

/// A room or a lane that is closed to robots at certain hours.
struct Closure {
    std::string room; ///< Its id. Empty if a lane is closed.
    LaneKey lane;
    WeeklyHours hours;
    std::string name; ///< What it was called when it was closed, for when the building no longer has it.

    friend bool operator==(const Closure&, const Closure&) = default;
};

struct Timetable {
    RoundTimes current; ///< Of the project's round.
    std::vector<ShelvedRound> others;
    std::vector<Closure> closures;
    std::string zoneName; ///< Empty for this computer's.
    /// Seconds after its time up to which a round still starts, or is resumed.
    double latestStart = 7200;

    /// Throws InputError if this computer does not know the zone.
    TimeZone zone() const;
    /// In the order of their names.
    std::vector<const RoundTimes*> rounds() const;

    friend bool operator==(const Timetable&, const Timetable&) = default;
};

struct DueRound {
    double time = 0;
    std::string name;

    friend auto operator<=>(const DueRound&, const DueRound&) = default;
};

/// The starts after `after` and up to `until`, in order of time.
std::vector<DueRound> roundsDue(const Timetable& timetable, double after, double until);

/// The lanes that a closure closes: for a room, all that lead into it or through it. None if it has gone.
std::vector<LaneKey> lanesOf(const Closure& closure, const Network& network);

} // namespace thermarover
