#include "steps.hpp"

#include <algorithm>
#include <cmath>

namespace thermarover {

namespace {

bool areOnOppositeFaces(const Finding& one, const Point3& otherCentre, const Point3& otherNormal) {
    constexpr double thinnestWall = 0.05;
    const Vector3d normal = vectorOf(one.normal);
    return findings::areBackToBack(normal.cast<float>(), vectorOf(otherNormal).cast<float>()) &&
           std::abs(normal.dot(vectorOf(otherCentre) - vectorOf(one.centre))) > thinnestWall;
}

} // namespace

FindingSeverity severityOf(const Finding& finding, const SurveyConditions& conditions) {
    using enum FindingSeverity;
    const double contrast = std::abs(finding.contrast());
    if (finding.severity || finding.isHot()) {
        return finding.severity.value_or(contrast > 20 ? High : contrast > 10 ? Medium : Low);
    }
    const double humidity = conditions.surfaceHumidity(finding.peak).value_or(0);
    const double factor = conditions.temperatureFactor(finding.peak).value_or(1);
    return contrast > 6 || humidity >= 80 || factor < 0.7 ? High : contrast > 3 || factor < 0.75 ? Medium : Low;
}

std::vector<int> matchFindings(std::span<const Finding> findings, std::span<const Finding> others,
                               const Pose3& T_these_others) {
    constexpr double margin = 0.1;
    std::vector<std::tuple<double, int, int>> pairs;
    for (int one = 0; one < std::ssize(findings); ++one) {
        for (int other = 0; other < std::ssize(others); ++other) {
            const Point3 theirs = T_these_others * others[other].centre;
            if (findings[one].isHot() == others[other].isHot() &&
                !areOnOppositeFaces(findings[one], theirs, T_these_others.rotate(others[other].normal)) &&
                (findings[one].covers(theirs, margin) ||
                 others[other].covers(T_these_others.inverse() * findings[one].centre, margin))) {
                pairs.emplace_back(distance(findings[one].centre, theirs), one, other);
            }
        }
    }
    std::sort(pairs.begin(), pairs.end());
    std::vector<int> matches(findings.size(), -1);
    for (const auto& [apart, one, other] : pairs) {
        matches[one] = matches[one] < 0 && std::find(matches.begin(), matches.end(), other) == matches.end()
                           ? other
                           : matches[one];
    }
    return matches;
}

std::vector<Finding> carriedOver(std::vector<Finding> found, const std::vector<Finding>& earlier) {
    const std::vector<int> matches = matchFindings(found, earlier);
    int last = 0;
    std::for_each(earlier.begin(), earlier.end(), [&](const Finding& old) { last = std::max(last, old.number); });
    for (std::size_t index = 0; index < matches.size(); ++index) {
        Finding& finding = found[index];
        if (matches[index] < 0) {
            finding.number = ++last;
            continue;
        }
        const Finding& old = earlier[matches[index]];
        std::tie(finding.number, finding.status, finding.severity, finding.title, finding.note) =
            std::tie(old.number, old.status, old.severity, old.title, old.note);
        finding.entry = old.entry;
        if (old.manual) {
            finding = old;
        }
    }
    for (int index = 0; index < std::ssize(earlier); ++index) {
        const Finding& old = earlier[index];
        const bool valued =
            old.manual || old.status == FindingStatus::Accepted || !old.title.empty() || !old.note.empty();
        if (valued && std::find(matches.begin(), matches.end(), index) == matches.end()) {
            found.push_back(old);
        }
    }
    std::sort(found.begin(), found.end(), [](const Finding& a, const Finding& b) { return a.number < b.number; });
    return found;
}

} // namespace thermarover
