#include "thermarover/project/register_entries.hpp"

#include "survey_conditions.hpp"

#include "thermarover/project/surveys.hpp"

#include <fmt/format.h>

namespace thermarover {
namespace project {
namespace {

Trend trendOfReadings(const Project& project, const std::vector<FindingReading>& history) {
    if (!history.back().found) {
        return Trend::Gone;
    }
    if (history.size() < 2 || !history[history.size() - 2].found) {
        return Trend::New;
    }
    const FindingReading& now = history.back();
    const FindingReading& then = history[history.size() - 2];
    if (!now.scan->conditions.outside) {
        return trendOf(now.finding, then.finding);
    }
    return trendOf(now.finding, expectedOn(meanConditionsOf(project, *now.scan), then.finding,
                                           meanConditionsOf(project, *then.scan)));
}

/// The register as it stood after a survey, or after all.
std::map<int, RegisterEntry> entriesUpTo(const Project& project, const Scan* last) {
    std::map<int, RegisterEntry> entries;
    for (const Scan* scan : surveysInOrder(project)) {
        const EnteredSurvey& entered = project.findingRegister.surveys.at(scan->id);
        const auto add = [&](const Finding& finding, bool found) {
            RegisterEntry& entry = entries[finding.entry];
            entry.number = finding.entry;
            entry.history.push_back({scan, finding, found, entered.time, entered.basis.statedTime > 0});
            entry.trend = trendOfReadings(project, entry.history);
            entry.tooMild = false;
        };
        for (const Finding& finding : scan->findings) {
            if (finding.entry > 0) {
                add(finding, true);
            }
        }
        for (const Finding& finding : entered.gone) {
            if (entries.contains(finding.entry)) {
                add(finding, false);
            }
        }
        for (const int number : entered.unseen) {
            const auto entry = entries.find(number);
            if (entry == entries.end() || entry->second.trend == Trend::Gone) {
                continue;
            }
            // Another floor of the same round may have seen it.
            const Scan* lastIn = entry->second.history.back().scan;
            // Pictures of one floor are not meant to see the others.
            if (scan->handHeld && lastIn->floor != scan->floor) {
                continue;
            }
            if (scan->survey.empty() || lastIn->survey != scan->survey) {
                entry->second.trend = Trend::Unseen;
                entry->second.tooMild = std::ranges::count(entered.tooMild, number) > 0;
            }
        }
        if (scan == last) {
            break;
        }
    }
    return entries;
}

} // namespace
} // namespace project

const FindingReading& RegisterEntry::lastFound() const {
    return *std::find_if(history.rbegin(), history.rend(), std::mem_fn(&FindingReading::found));
}

const FindingReading* RegisterEntry::before() const {
    const auto found = std::find_if(history.rbegin() + 1, history.rend(), std::mem_fn(&FindingReading::found));
    if (found == history.rend()) {
        return nullptr;
    }
    return &*found;
}

bool RegisterEntry::isOutstanding() const {
    return trend != Trend::Gone && lastFound().finding.status != FindingStatus::Dismissed;
}

std::vector<const Scan*> surveysInOrder(const Project& project) {
    const std::map<std::string, EnteredSurvey>& surveys = project.findingRegister.surveys;
    std::vector<const Scan*> scans;
    for (const Scan& scan : project.scans) {
        if (surveys.contains(scan.id)) {
            scans.push_back(&scan);
        }
    }
    std::stable_sort(scans.begin(), scans.end(),
                     [&](const Scan* a, const Scan* b) { return surveys.at(a->id).time < surveys.at(b->id).time; });
    return scans;
}

std::vector<RegisterEntry> registerOf(const Project& project) {
    std::vector<RegisterEntry> entries;
    for (auto& entry : project::entriesUpTo(project, nullptr)) {
        entries.push_back(std::move(entry.second));
    }
    return entries;
}

std::vector<RegisterEntry> outstandingEntriesOf(const Project& project) {
    const bool hasRealSurvey =
        std::ranges::any_of(surveysInOrder(project), [](const Scan* scan) { return !scan->simulated; });
    std::vector<RegisterEntry> entries = registerOf(project);
    std::erase_if(entries, [&](const RegisterEntry& entry) {
        const bool isRehearsal = entry.isSimulated() && !entry.lastFound().scan->survey.empty();
        return !entry.isOutstanding() || (hasRealSurvey && isRehearsal);
    });
    return entries;
}

std::string whereIs(const Project& project, const RegisterEntry& entry) {
    const FindingReading& last = entry.lastFound();
    if (const Room* room = roomOf(project, *last.scan, last.finding)) {
        return room->name;
    }
    return last.scan->name;
}

RegisterEntry entryNumbered(const Project& project, int number) {
    std::map<int, RegisterEntry> entries = project::entriesUpTo(project, nullptr);
    if (!entries.contains(number)) {
        throw InputError(fmt::format("the register has no finding {}", number), "List it to see the numbers.");
    }
    return std::move(entries[number]);
}

Comparison changesIn(const Project& project, const Scan& scan) {
    Comparison comparison;
    for (const auto& [number, entry] : project::entriesUpTo(project, project.findScan(scan.id))) {
        const FindingReading& last = entry.history.back();
        const bool read = last.scan->id == scan.id;
        const bool missed =
            entry.trend == Trend::Unseen && last.scan->floor == scan.floor && last.scan->simulated == scan.simulated;
        // What went before the last survey is no news.
        const bool longGone = !last.found && !entry.history[entry.history.size() - 2].found;
        if ((!read && !missed) || longGone) {
            continue;
        }
        FindingChange& change =
            comparison.findings.emplace_back(FindingChange{.trend = entry.trend, .tooMild = entry.tooMild});
        if (read && last.found) {
            change.now = last.finding;
        }
        const FindingReading* earlier = &last;
        if (read) {
            earlier = entry.before();
        }
        if (earlier != nullptr) {
            change.before = moved(earlier->finding, scan.T_map_scan.inverse() * earlier->scan->T_map_scan);
        }
    }
    return comparison;
}

std::vector<RoomCoverage> coverageIn(const Project& project, const Scan& scan) {
    const auto entered = project.findingRegister.surveys.find(scan.id);
    if (entered == project.findingRegister.surveys.end()) {
        return {};
    }
    std::vector<RoomCoverage> rooms = entered->second.coverage;
    std::erase_if(rooms, [&](const RoomCoverage& each) { return project.network.findRoom(each.room) == nullptr; });
    return rooms;
}

std::vector<RoomCoverage> currentCoverage(const Project& project) {
    std::vector<RoomCoverage> seen;
    for (const Scan* scan : currentSurveys(project)) {
        const std::vector<RoomCoverage> rooms = coverageIn(project, *scan);
        seen.insert(seen.end(), rooms.begin(), rooms.end());
    }
    std::ranges::sort(seen, std::greater{}, &RoomCoverage::walls);
    return seen;
}

} // namespace thermarover
