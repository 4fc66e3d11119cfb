#include "sections.hpp"

#include "thermarover/history/history.hpp"
#include "thermarover/project/floor_names.hpp"
#include "thermarover/project/register_entries.hpp"

#include <fmt/format.h>

namespace thermarover::overview {
namespace {

/// A survey that has less of a room's walls has only glimpsed it through the door.
constexpr double leastWallShareSeen = 0.3;

void addLastRound(OverviewSection& section, const Project& project, const PastRound& round) {
    const TimeZone zone = project.timetable.zone();
    const bool isSound = round.outcome == RoundOutcome::Complete || round.outcome == RoundOutcome::UnderWay ||
                         round.outcome == RoundOutcome::Waiting;
    section.headline = "Last round: " + roundOutcomeNames(round.outcome);
    std::ranges::replace(section.headline, '-', ' ');
    section.summary = fmt::format("{}{}.", dateAndClockText(round.began, zone), round.simulated ? ", simulated" : "");
    section.concern = isSound ? Concern::None : Concern::High;
    section.items.push_back(
        {round.name + ", " + dateAndClockText(round.began, zone), {}, round.describe() + ".", section.concern});
    for (const std::string& missed : round.describeMissed()) {
        section.items.push_back({"Not done", {}, missed, Concern::Medium});
    }
    for (const std::string& alert : round.describeAlerts(zone)) {
        section.items.push_back({"Alert", {}, alert, Concern::Low});
    }
}

} // namespace

OverviewSection roundsOf(const Project& project, const std::filesystem::path& folder, double now) {
    OverviewSection section{Subject::Rounds, "No round on record", {}, Concern::Unknown};
    Warnings unread;
    const auto round = lastRoundOf(project, folder, unread);
    if (round) {
        addLastRound(section, project, *round);
    } else if (const auto surveys = surveysInOrder(project); !surveys.empty() && surveys.back()->time > 0) {
        section.summary = fmt::format("The last survey is of {}.", dayOf(project, surveys.back()->time));
    }
    for (const std::string& warning : unread) {
        section.items.push_back({"A record cannot be read", {}, warning, Concern::Medium});
    }
    // A start that has passed without a round means that no service was running.
    const double since = round ? round->ended : now;
    if (const auto missed = roundsDue(project.timetable, std::max(since, now - latelyDays * secondsOfDay),
                                      now - project.timetable.latestStart);
        !missed.empty()) {
        section.concern = Concern::High;
        section.headline = "A scheduled round has not run";
        section.items.insert(section.items.begin(), {missed.back().name + ", " +
                                                         dateAndClockText(missed.back().time, project.timetable.zone()),
                                                     {},
                                                     "Nothing is on record for this start. Is the service running?",
                                                     Concern::High});
    }
    if (const auto due = roundsDue(project.timetable, now, now + 8 * secondsOfDay); !due.empty()) {
        const std::string when = dateAndClockText(due.front().time, project.timetable.zone());
        section.summary += fmt::format(" Next: {}.", when);
        section.items.push_back({due.front().name + ", " + when, {}, "This round is scheduled next.", Concern::None});
    } else {
        section.summary += " None is scheduled.";
        section.items.push_back(
            {"No round is scheduled", {}, "Give one a start, and robots inspect by themselves.", Concern::Unknown});
    }
    section.items.back().isAhead = true;
    section.summary = trimmed(section.summary);
    return section;
}

OverviewSection unseenRoomsOf(const Project& project, double now) {
    const std::vector<const Scan*> surveys = surveysInOrder(project);
    const bool simulated = !surveys.empty() && std::ranges::all_of(surveys, &Scan::simulated);
    std::map<std::string, double> lastSeen; // Zero for a survey without a date.
    for (const Scan* scan : surveys) {
        const EnteredSurvey& entered = project.findingRegister.surveys.at(scan->id);
        for (const RoomCoverage& room : entered.coverage) {
            if (room.walls >= leastWallShareSeen && scan->simulated == simulated) {
                lastSeen[room.room] = std::max(lastSeen[room.room], entered.basis.statedTime);
            }
        }
    }
    OverviewSection section{Subject::Unseen};
    std::size_t rooms = 0;
    for (const Room& room : project.network.rooms) {
        if (room.ignored || room.corridor) {
            continue;
        }
        ++rooms;
        std::string detail = "No survey has seen it.";
        if (const auto seen = lastSeen.find(room.id); seen != lastSeen.end()) {
            if (seen->second > now - latelyDays * secondsOfDay) {
                continue;
            }
            detail = seen->second > 0 ? fmt::format("Last seen on {}.", dayOf(project, seen->second))
                                      : "Its survey has no date.";
        }
        section.items.push_back({room.name,
                                 nameOfFloor(project, room.floor),
                                 detail,
                                 Concern::Unknown,
                                 {},
                                 room.floor,
                                 room.centre,
                                 room.id});
    }
    if (rooms == 0) {
        return {Subject::Unseen, "No rooms yet", "Open a floor plan, and build its network.", Concern::Unknown};
    }
    section.headline = counted(section.items.size(), "room") + " not seen lately";
    section.summary =
        fmt::format("Surveys saw {} of {} in the last {} days.", rooms - section.items.size(), rooms, latelyDays);
    if (simulated) {
        section.summary = fmt::format("Simulated robots saw {} of {} in the last {} days.",
                                      rooms - section.items.size(), rooms, latelyDays);
    }
    putWorstFirst(section);
    return section;
}

} // namespace thermarover::overview
