#include "steps.hpp"

#include <algorithm>
#include <cmath>

namespace thermarover {
namespace {

/// Metres. Findings that face opposite ways and lie farther apart than this are on the two faces of a wall.
constexpr double thinnestWall = 0.05;
/// Metres by which one finding's centre may lie outside another's outline, for the error in the surveys' alignment.
constexpr double matchMargin = 0.1;

FindingSeverity severityOfHot(double contrast) {
    if (contrast > hotContrastForHigh) {
        return FindingSeverity::High;
    }
    if (contrast > hotContrastForMedium) {
        return FindingSeverity::Medium;
    }
    return FindingSeverity::Low;
}

FindingSeverity severityOfCold(double contrast, double peak, const SurveyConditions& conditions) {
    // A condition that is not known raises no severity.
    const double humidity = conditions.surfaceHumidity(peak).value_or(0);
    const double factor = conditions.temperatureFactor(peak).value_or(1);
    const double leastFactor = leastFactorOf(conditions.rule);
    if (contrast > coldContrastForHigh || humidity >= mouldSurfaceHumidity || factor < leastFactor) {
        return FindingSeverity::High;
    }
    if (contrast > coldContrastForMedium || factor < leastFactor + factorMargin) {
        return FindingSeverity::Medium;
    }
    return FindingSeverity::Low;
}

FindingSeverity severityFromOutside(const Finding& finding, const SurveyConditions& conditions) {
    constexpr double leastDifference = 5; // Kelvin. With less, any contrast would be a large share of it.
    const double difference = conditions.difference().value_or(usualWinterDifference);
    // A cooled building loses cold, so there the cold places count.
    const double share =
        finding.contrast() / std::copysign(std::max(std::abs(difference), leastDifference), difference);
    if (share > exteriorShareForHigh) {
        return FindingSeverity::High;
    }
    if (share > exteriorShareForMedium) {
        return FindingSeverity::Medium;
    }
    return FindingSeverity::Low;
}

bool areOnOppositeFaces(const Finding& one, const Point3& otherCentre, const Point3& otherNormal) {
    const Vector3d normal = vectorOf(one.normal);
    return findings::areBackToBack(normal.cast<float>(), vectorOf(otherNormal).cast<float>()) &&
           std::abs(normal.dot(vectorOf(otherCentre) - vectorOf(one.centre))) > thinnestWall;
}

/// Whether a finding stays although a new detection has not found it. A mere dismissal or rating does not keep it.
bool isWorthKeeping(const Finding& finding) {
    const auto& [status, severity, title, note, category, action] = finding.review();
    return finding.manual || status == FindingStatus::Accepted || !title.empty() || !note.empty() || !action.empty();
}

void appendIfNew(std::string& text, const std::string& line) {
    if (text.find(line) != std::string::npos) {
        return;
    }
    if (!text.empty()) {
        text += '\n';
    }
    text += line;
}

} // namespace

FindingSeverity severityOf(const Finding& finding, const SurveyConditions& conditions) {
    if (finding.severity) {
        return *finding.severity;
    }
    if (!finding.breach.empty()) {
        return FindingSeverity::High;
    }
    if (conditions.exterior) {
        return severityFromOutside(finding, conditions);
    }
    const double contrast = std::abs(finding.contrast());
    if (finding.isHot()) {
        return severityOfHot(contrast);
    }
    return severityOfCold(contrast, finding.peak, conditions);
}

bool isSky(double celsius, double usual, const SurveyConditions& conditions) {
    // Kelvin. A wall that radiates to a clear sky, or is wet, falls a little below the air.
    constexpr double belowAir = 5;
    constexpr double belowWall = 6;
    if (!conditions.exterior) {
        return false;
    }
    if (conditions.outside) {
        return celsius < std::min(*conditions.outside, conditions.inside.value_or(infinity)) - belowAir;
    }
    return celsius < usual - belowWall;
}

namespace {

/// `marginOf` gives the metres by which the centre of one may lie outside the other.
std::vector<int> matchesWithin(std::span<const Finding> findings, std::span<const Finding> others,
                               const Pose3& T_these_others, double (*marginOf)(const Finding&, const Finding&)) {
    std::vector<std::tuple<double, int, int>> pairs;
    for (int one = 0; one < std::ssize(findings); ++one) {
        for (int other = 0; other < std::ssize(others); ++other) {
            const Point3 theirs = T_these_others * others[other].centre;
            const double margin = marginOf(findings[one], others[other]);
            if (findings[one].isHot() == others[other].isHot() &&
                !areOnOppositeFaces(findings[one], theirs, T_these_others.rotate(others[other].normal)) &&
                (findings[one].covers(theirs, margin) ||
                 others[other].covers(T_these_others.inverse() * findings[one].centre, margin))) {
                pairs.emplace_back(distance(findings[one].centre, theirs), one, other);
            }
        }
    }
    // Greedy matching: the nearest pairs first, and each finding at most once.
    std::sort(pairs.begin(), pairs.end());
    std::vector<int> matches(findings.size(), -1);
    for (const auto& [apart, one, other] : pairs) {
        if (matches[one] < 0 && std::find(matches.begin(), matches.end(), other) == matches.end()) {
            matches[one] = other;
        }
    }
    return matches;
}

} // namespace

std::vector<int> matchFindings(std::span<const Finding> findings, std::span<const Finding> others,
                               const Pose3& T_these_others) {
    return matchesWithin(findings, others, T_these_others, [](const Finding& one, const Finding& other) {
        return std::max(matchMargin, std::hypot(one.placeError, other.placeError));
    });
}

std::vector<Finding> carriedOver(std::vector<Finding> found, const std::vector<Finding>& earlier) {
    std::erase_if(found, [&](const Finding& finding) {
        return std::ranges::any_of(earlier, [&](const Finding& old) {
            return old.manual && old.isHot() == finding.isHot() && old.covers(finding.centre) &&
                   !areOnOppositeFaces(old, finding.centre, finding.normal);
        });
    });
    // A pin's error is the same in each search, so two spots side by side in one picture stay two.
    const std::vector<int> matches = matchesWithin(found, earlier, {}, [](const Finding& one, const Finding& old) {
        if (one.pixels.empty()) {
            return matchMargin;
        }
        // The centre of a bent outline lies outside it.
        const bool isWithin =
            one.picture == old.picture && boundsOf(old.pixels).contains(boundsOf(one.pixels).centre());
        return isWithin ? old.radius() : 0.0;
    });
    int lastNumber = 0;
    for (const Finding& old : earlier) {
        lastNumber = std::max(lastNumber, old.number);
    }
    for (std::size_t index = 0; index < matches.size(); ++index) {
        if (matches[index] < 0) {
            found[index].number = ++lastNumber;
            continue;
        }
        // The earlier finding lives on as a whole, and takes nothing from the new one but its measurement.
        Finding kept = earlier[matches[index]];
        if (!kept.manual) {
            kept.measurement() = found[index].measurement();
            if (!kept.pixels.empty()) {
                kept.picture = found[index].picture;
            }
        }
        found[index] = std::move(kept);
    }
    for (int index = 0; index < std::ssize(earlier); ++index) {
        if (isWorthKeeping(earlier[index]) && std::find(matches.begin(), matches.end(), index) == matches.end()) {
            found.push_back(earlier[index]);
        }
    }
    std::sort(found.begin(), found.end(), [](const Finding& a, const Finding& b) { return a.number < b.number; });
    return found;
}

Review mergedReviews(Review earlier, const Review& later) {
    auto& [status, severity, title, note, category, action] = earlier;
    if (later.category) {
        category = later.category;
    }
    if (later.status != FindingStatus::Open) {
        status = later.status;
    }
    if (later.severity) {
        severity = later.severity;
    }
    if (!later.title.empty() && later.title != title) {
        // The title that is replaced becomes the first line of the note.
        if (!title.empty() && !note.empty()) {
            title += '\n';
        }
        note.insert(0, title);
        title = later.title;
    }
    appendIfNew(note, later.note);
    appendIfNew(action, later.action);
    return earlier;
}

} // namespace thermarover
