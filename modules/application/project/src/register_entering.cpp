#include "coverage.hpp"
#include "survey_conditions.hpp"

#include "thermarover/ambient/timestamps.hpp"
#include "thermarover/project/hand_held.hpp"
#include "thermarover/project/register_entries.hpp"
#include "thermarover/project/surveys.hpp"

#include <set>

namespace thermarover {
namespace project {
namespace {

EnteredSurvey::Basis basisOf(const Project& project, const Scan& scan) {
    double time = scan.time;
    if (time == 0) {
        if (const auto stated = parseTimestamp(conditionsOf(project, scan).time)) {
            time = stated->clock - stated->offset.value_or(0);
        }
    }
    return {scan.mesh.id,
            scan.T_map_scan,
            scan.floor,
            scan.frame,
            scan.earlier,
            time,
            meanConditionsOf(project, scan).difference().value_or(0)};
}

/// T_scan_other, if it is known how the two lie relative to each other. A simulation says nothing of the real building,
/// nor a survey from outside of the rooms.
std::optional<Pose3> poseBetween(const Scan& scan, const Scan& other) {
    if (scan.simulated != other.simulated || scan.conditions.exterior != other.conditions.exterior) {
        return std::nullopt;
    }
    if (scan.earlier == other.id) {
        return scan.T_scan_earlier;
    }
    if (other.earlier == scan.id) {
        return other.T_scan_earlier.inverse();
    }
    if (scan.frame == other.frame || (!scan.floor.empty() && !other.floor.empty())) {
        return scan.T_map_scan.inverse() * other.T_map_scan;
    }
    return std::nullopt;
}

/// Each finding of the surveys before `scan` as it was last found, in that scan's coordinates. With `andLater`, also
/// those that only later surveys have.
std::vector<Finding> findingsKnownTo(const Project& project, const Scan& scan, bool andLater) {
    // Years of rounds have thousands of readings, so only those that count are moved.
    std::map<int, std::pair<const Finding*, Pose3>> known;
    bool later = false;
    for (const Scan* other : surveysInOrder(project)) {
        later = later || other == &scan;
        const auto pose = poseBetween(scan, *other);
        if (other == &scan || !pose || (later && !andLater)) {
            continue;
        }
        for (const Finding& finding : other->findings) {
            if (finding.entry > 0 && (!later || !known.contains(finding.entry))) {
                known[finding.entry] = {&finding, *pose};
            }
        }
    }
    std::vector<Finding> findings;
    findings.reserve(known.size());
    for (const auto& [number, reading] : known) {
        findings.push_back(moved(*reading.first, reading.second));
    }
    return findings;
}

bool hasEntry(const Scan& scan, int number) {
    return std::any_of(scan.findings.begin(), scan.findings.end(),
                       [&](const Finding& finding) { return finding.entry == number; });
}

void spreadReview(Project& project, int number, const Review& review) {
    project.findingRegister.reviews[number] = review;
    for (Scan& scan : project.scans) {
        for (Finding& finding : scan.findings) {
            if (finding.entry == number) {
                finding.review() = review;
            }
        }
    }
}

/// Two surveys that had been entered apart have been laid over each other. The older number stays.
void joinEntries(Project& project, int one, int other) {
    const auto [kept, dropped] = std::minmax(one, other);
    if (std::any_of(project.scans.begin(), project.scans.end(),
                    [&](const Scan& scan) { return hasEntry(scan, one) && hasEntry(scan, other); })) {
        return;
    }
    for (Scan& scan : project.scans) {
        for (Finding& finding : scan.findings) {
            if (finding.entry == dropped) {
                finding.entry = kept;
            }
        }
    }
    for (WorkOrder& order : project.workOrders) {
        if (order.finding == dropped) {
            order.finding = kept;
        }
    }
    std::map<int, Review>& reviews = project.findingRegister.reviews;
    spreadReview(project, kept, mergedReviews(reviews[kept], reviews[dropped]));
    reviews.erase(dropped);
}

/// Gives each of a scan's findings the register number of the known finding at its place, or else a new one.
void numberFindings(Project& project, Scan& scan) {
    Register& findingRegister = project.findingRegister;
    const std::vector<Finding> known = findingsKnownTo(project, scan, true);
    const std::vector<int> matches = matchFindings(scan.findings, known);
    for (std::size_t index = 0; index < matches.size(); ++index) {
        Finding& finding = scan.findings[index];
        int match = 0;
        if (matches[index] >= 0) {
            match = known[matches[index]].entry;
        }
        if (finding.entry == 0 && (match == 0 || hasEntry(scan, match))) {
            finding.entry = ++findingRegister.lastNumber;
            findingRegister.reviews[finding.entry] = finding.review();
        } else if (finding.entry == 0) {
            finding.entry = match;
            spreadReview(project, match, mergedReviews(findingRegister.reviews[match], finding.review()));
        } else if (match != 0 && match != finding.entry) {
            joinEntries(project, finding.entry, match);
        }
    }
}

/// Gives earlier findings the contrast that they would have in a later survey. Returns those that it would not show.
std::set<int> scaleToItsDay(std::vector<Finding>& findings, const Project& project, const Scan& scan) {
    const SurveyConditions now = meanConditionsOf(project, scan);
    if (findings.empty() || !now.difference()) {
        return {};
    }
    std::map<int, const Scan*> lastFoundIn;
    for (const Scan* other : surveysInOrder(project)) {
        if (other == &scan) {
            break;
        }
        for (const Finding& finding : other->findings) {
            lastFoundIn[finding.entry] = other;
        }
    }
    std::set<int> tooMild;
    for (Finding& finding : findings) {
        const SurveyConditions then = meanConditionsOf(project, *lastFoundIn.at(finding.entry));
        if (isTooMildFor(now, finding, then)) {
            tooMild.insert(finding.entry);
        }
        finding = expectedOn(now, finding, then);
    }
    return tooMild;
}

/// Notes which of the earlier findings that a scan lacks have gone, and which it has not seen.
void lookForEarlierFindings(Project& project, const Scan& scan) {
    if (!scan.mesh) {
        return;
    }
    std::vector<Finding> missing = findingsKnownTo(project, scan, false);
    std::erase_if(missing, [&](const Finding& finding) { return hasEntry(scan, finding.entry); });
    const std::set<int> tooMild = scaleToItsDay(missing, project, scan);
    const std::shared_ptr<const PointCloud> mesh = scan.mesh.share();
    std::vector<std::optional<Finding>> readings;
    if (scan.handHeld) {
        for (const Finding& finding : missing) {
            readings.push_back(lookedForInPictures(project, scan, finding));
        }
    } else {
        readings = lookedForAgain(*mesh, missing);
    }
    const Box3 extent = boundsOf(*mesh);
    EnteredSurvey& entered = project.findingRegister.surveys.at(scan.id);
    entered.gone.clear();
    entered.unseen.clear();
    entered.tooMild.clear();
    for (std::size_t index = 0; index < missing.size(); ++index) {
        // A round is meant to see the whole building, but a scan only the place where it was taken.
        const bool isInReach = extent.contains(missing[index].centre) || readings[index];
        const bool isTooMild = tooMild.contains(missing[index].entry);
        // A cold area that has spread has no contrast left, and has not gone.
        const bool isTooCold =
            readings[index] && !missing[index].isHot() &&
            readings[index]->peak <
                conditionsAt(project, scan, missing[index]).leastSurfaceTemperature().value_or(-infinity);
        if (readings[index] && !isTooMild && !isTooCold) {
            entered.gone.push_back(*readings[index]);
        } else if (scan.followsRegister() || isInReach) {
            entered.unseen.push_back(missing[index].entry);
            if (isTooMild && isInReach) {
                entered.tooMild.push_back(missing[index].entry);
            }
        }
    }
}

/// Returns the ids of the surveys that are new or have changed, which now have their places in the order.
std::set<std::string> admitSurveys(Project& project) {
    std::map<std::string, EnteredSurvey>& surveys = project.findingRegister.surveys;
    std::erase_if(surveys, [&](const auto& entry) { return project.findScan(entry.first) == nullptr; });
    double latest = 0;
    for (const auto& [id, entered] : surveys) {
        latest = std::max(latest, entered.time);
    }
    std::set<std::string> changed;
    for (const Scan& scan : project.scans) {
        if (scan.mesh.id.empty() && scan.findings.empty()) {
            continue;
        }
        const EnteredSurvey::Basis basis = basisOf(project, scan);
        const auto [place, isNew] = surveys.try_emplace(scan.id);
        EnteredSurvey& entered = place->second;
        if (!isNew && entered.basis == basis && !hasEntry(scan, 0)) {
            continue;
        }
        if (basis.statedTime > 0) {
            entered.time = basis.statedTime;
        } else if (isNew) {
            entered.time = latest + 1;
        }
        latest = std::max(latest, entered.time);
        entered.basis = basis;
        entered.coverage = coverageOf(project, scan);
        changed.insert(scan.id);
    }
    // The user has said which of two is the earlier.
    for (const Scan& scan : project.scans) {
        if (surveys.contains(scan.id) && surveys.contains(scan.earlier) &&
            surveys[scan.earlier].time >= surveys[scan.id].time) {
            surveys[scan.earlier].time = surveys[scan.id].time - 0.5;
            changed.insert(scan.earlier);
        }
    }
    return changed;
}

/// All readings of a finding share one review, so a reading whose review differs has just been edited.
void spreadEditedReviews(Project& project) {
    std::map<int, Review> edited;
    std::map<int, Review> kept;
    for (const Scan& scan : project.scans) {
        for (const Finding& finding : scan.findings) {
            if (finding.entry > 0) {
                project.findingRegister.lastNumber = std::max(project.findingRegister.lastNumber, finding.entry);
                kept[finding.entry] = project.findingRegister.reviews[finding.entry];
                if (finding.review() != kept[finding.entry]) {
                    edited[finding.entry] = finding.review();
                }
            }
        }
    }
    project.findingRegister.reviews = kept;
    for (const auto& [number, review] : edited) {
        spreadReview(project, number, review);
    }
}

} // namespace
} // namespace project

void settleRegister(Project& project) {
    using namespace project;
    spreadEditedReviews(project);
    const std::set<std::string> changed = admitSurveys(project);
    if (changed.empty()) {
        return;
    }
    const std::vector<const Scan*> order = surveysInOrder(project);
    for (const Scan* scan : order) {
        if (changed.contains(scan->id)) {
            numberFindings(project, project.scans[scan - project.scans.data()]);
        }
    }
    bool affected = false;
    for (const Scan* scan : order) {
        affected = affected || changed.contains(scan->id);
        if (affected) {
            lookForEarlierFindings(project, *scan);
        }
    }
    // Such a survey has no numbers but the register's.
    for (Scan& scan : project.scans) {
        if (scan.followsRegister()) {
            for (Finding& finding : scan.findings) {
                finding.number = finding.entry;
            }
            std::sort(scan.findings.begin(), scan.findings.end(),
                      [](const Finding& a, const Finding& b) { return a.number < b.number; });
        }
    }
    judgeMendedFindings(project);
}

void reviewEntry(Project& project, int number, const std::function<void(Review&)>& change) {
    Review review = entryNumbered(project, number).lastFound().finding.review();
    change(review);
    project::spreadReview(project, number, review);
}

} // namespace thermarover
