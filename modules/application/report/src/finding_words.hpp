#pragma once

#include "wording.hpp"

#include "thermarover/painting/thermal_painting.hpp"
#include "thermarover/project/surveys.hpp"

/// How the thermography report speaks of a finding. Each part passes through the user's own wording.
namespace thermarover::report {

inline QString findingTitleOf(const Finding& finding) {
    return finding.title.empty() ? OwnWording::of(text(thermarover::titleOf(finding))) : text(finding.title);
}

inline QString severityWordOf(const Project& project, const Scan& scan, const Finding& finding) {
    return OwnWording::of(nameOf(severityOf(project, scan, finding)));
}

inline QString placeWordsOf(const Project& project, const Scan& scan, const Finding& finding) {
    const auto [surface, height] = placeOf(project, scan, finding);
    QString place = OwnWording::of(text(surface));
    if (const std::string facing = orientationOf(project, scan, finding); !facing.empty()) {
        place = Report::tr("%1 to the %2").arg(place, OwnWording::of(text(facing)));
    }
    if (height) {
        place = Report::tr("%1, %2 up").arg(place, metres(*height));
    }
    if (const Room* room = roomOf(project, scan, finding); room != nullptr && !scan.conditions.exterior) {
        place.prepend(text(room->name) + ". ");
    }
    return place;
}

inline QString actionOn(const Project& project, const Scan& scan, const Finding& finding) {
    if (!finding.action.empty()) {
        return text(finding.action);
    }
    if (!finding.breach.empty()) {
        return Report::tr("Have the equipment checked by whoever maintains it.");
    }
    return Report::tr(adviceOn(categoryOf(project, scan, finding).category));
}

/// With the figures of the thermogram that the report shows for it.
inline Finding asCited(const Project& project, const Scan& scan, const Finding& finding) {
    const Shot* source = sourceOf(project, scan, finding);
    return source != nullptr ? asSeenIn(project, *source, finding) : finding;
}

} // namespace thermarover::report
