#pragma once

#include "thermarover/link/site.hpp"
#include "thermarover/timetable/timetable.hpp"

namespace thermarover::mission {

/// What the clock forbids at one time.
struct Curfew {
    struct Withheld {
        double until = 0;
        std::string reason; ///< A clause, such as "Library is closed to robots until 18:00".

        friend bool operator==(const Withheld&, const Withheld&) = default;
    };

    std::vector<LaneKey> lanes;
    std::map<std::string, Withheld> tasks;

    friend bool operator==(const Curfew&, const Curfew&) = default;
};

/// Applies a timetable's closures and its tasks' hours to a site.
class Hours {
public:
    Hours(const Site& site, const Timetable& timetable);

    Curfew at(double time) const;
    /// The names of the closures whose rooms or lanes the building no longer has.
    std::vector<std::string> lapsed() const;

private:
    struct Closed {
        const Closure* closure;
        std::vector<LaneKey> lanes;
    };

    /// The tasks that no lane leads to from any dock without these lanes.
    const std::set<std::string>& tasksBehind(const std::vector<LaneKey>& lanes) const;

    const Site& site_;
    const Timetable& timetable_;
    TimeZone zone_;
    std::vector<Closed> closures_;
    mutable std::map<std::vector<LaneKey>, std::set<std::string>> behind_;
};

} // namespace thermarover::mission
