#include "conditions_page.hpp"

#include "wording.hpp"

#include "thermarover/cloud/temperature.hpp"
#include "thermarover/painting/thermal_painting.hpp"
#include "thermarover/project/surveys.hpp"
#include "thermarover/surface/meshing.hpp"

#include <set>

namespace thermarover::report {
namespace {

/// The names of the rooms in which the model has more than a glimpse through a door.
QStringList inspectedRooms(const Project& project, const Scan& scan) {
    constexpr std::size_t verticesPerSample = 100;
    constexpr std::size_t samplesOfAGlimpse = 20;
    if (scan.floor.empty()) {
        return {};
    }
    std::map<std::string, std::size_t> samples;
    for (std::size_t vertex = 0; vertex < scan.mesh->size(); vertex += verticesPerSample) {
        const Point3 point = scan.T_map_scan * scan.mesh->position(vertex);
        if (const Room* room = roomAt(project.network, scan.floor, {point[0], point[1]})) {
            ++samples[room->name];
        }
    }
    QStringList names;
    for (const auto& [name, count] : samples) {
        if (!name.empty() && count > samplesOfAGlimpse) {
            names.append(text(name));
        }
    }
    return names;
}

QString inspectedParts(const Project& project, const Scan& scan) {
    if (scan.handHeld) {
        return Report::tr("%1: what %2 pictures show.")
            .arg(floorName(project, scan.floor))
            .arg(shotsOf(project, scan).size());
    }
    const std::vector<Offset3> areas = vertexAreas(*scan.mesh);
    const std::vector<float>& temperatures = scan.mesh->findField(temperatureField)->values;
    double seen = 0;
    double unseen = 0;
    for (std::size_t vertex = 0; vertex < areas.size(); ++vertex) {
        const float area = std::hypot(areas[vertex][0], areas[vertex][1], areas[vertex][2]);
        if (std::isnan(temperatures[vertex])) {
            unseen += area;
        } else {
            seen += area;
        }
    }
    QString parts = Report::tr("The thermal model has %1 m² of surface, and %2% of it has a temperature.")
                        .arg(decimal(unseen + seen, 0), decimal(100 * seen / (unseen + seen), 0));
    if (const QStringList rooms = inspectedRooms(project, scan); !rooms.isEmpty()) {
        parts.prepend(floorName(project, scan.floor) + ": " + rooms.join(", ") + ". ");
    }
    return parts;
}

QString describeCondition(const ConditionText& entry, const SurveyConditions& conditions) {
    const std::string& value = conditions.*entry.member;
    if (value.empty()) {
        return Report::tr("Not recorded");
    }
    return text(value);
}

QString describeCondition(const ConditionNumber& entry, const SurveyConditions& conditions,
                          const ThermalDisplay& display) {
    const std::optional<double>& value = conditions.*entry.member;
    if (!value) {
        return Report::tr("Not recorded");
    }
    const bool isTemperature = std::string_view(entry.unit).empty();
    if (isTemperature) {
        return formatTemperature(*value, display);
    }
    return QLocale().toString(*value) + ' ' + entry.unit;
}

QString describeEmissivities(const Project& project, const Scan& scan) {
    std::set<QString> emissivities;
    for (const Shot* shot : shotsOf(project, scan)) {
        if (shot->image->curve || shot->radiometry != Radiometry{}) {
            emissivities.insert(decimal(shot->radiometry.emissivity, 2));
        }
    }
    if (emissivities.empty()) {
        return Report::tr("As set in the camera or the program that gave the temperatures");
    }
    return QStringList(emissivities.begin(), emissivities.end()).join("; ");
}

/// A positive difference without its plus sign.
QString formatContrast(double kelvin, const ThermalDisplay& display) {
    return formatDifference(kelvin, display).remove('+');
}

QString describeDetector(const DetectorOptions& options, const ThermalDisplay& display) {
    if (options.detector == Detector::Contrast) {
        return Report::tr("A finding differs by at least %1 from the surface around it, and extends to where it has "
                          "half that difference.")
            .arg(formatContrast(options.leastContrast, display));
    }
    if (options.detector == Detector::Threshold) {
        return Report::tr("A finding is warmer than %1; cold places were not looked for.")
            .arg(formatTemperature(options.threshold, display));
    }
    return Report::tr("A finding belongs to the warmest of %1 clusters; cold places were not looked for.")
        .arg(options.clusters);
}

QString describeSeverities(const SurveyConditions& conditions, const ThermalDisplay& display) {
    if (conditions.exterior) {
        return Report::tr("From outside, warm places are the losses. Severity is high where a place differs from its "
                          "surroundings by more than %1% of the difference between inside and outside, and medium from "
                          "half of that. The sky and its reflections are left out, and no rule on mould applies.")
            .arg(qRound(100 * exteriorShareForHigh));
    }
    const double factor = leastFactorOf(conditions.rule);
    return Report::tr(
               "Severity is high for a hot place more than %1 above its surroundings, and for a cold one more "
               "than %2 below them, at a surface humidity of %3% or with a temperature factor under %4. It is "
               "medium from half those differences, or under a factor of %5. Radiators, pipes, lamps and windows "
               "are rated lower.")
        .arg(formatContrast(hotContrastForHigh, display), formatContrast(coldContrastForHigh, display),
             decimal(mouldSurfaceHumidity, 0), decimal(factor, 2), decimal(factor + factorMargin, 2));
}

/// The rooms whose air the user has measured.
void addRoomAir(std::vector<QStringList>& rows, const Project& project, const Scan& scan) {
    for (const Room& room : project.network.rooms) {
        if (!scan.statedAir.contains(room.id)) {
            continue;
        }
        const SurveyConditions own = conditionsIn(project, scan, room.id);
        QString air = formatTemperature(own.inside.value_or(NAN), project.thermalDisplay);
        if (own.humidity) {
            air += ", " + decimal(*own.humidity, 0) + " %";
        }
        rows.push_back({Report::tr("Air in %1").arg(text(room.name)), air});
    }
}

} // namespace

void addConditions(Sheets& document, const Project& project, const Scan& scan) {
    // Kelvin from inside to outside. With less, too little heat flows through the envelope for its faults to show.
    constexpr double leastDifference = 10;
    requireUpToDate(project, scan);
    const SurveyConditions conditions = conditionsOf(project, scan);
    const ThermalDisplay& display = project.thermalDisplay;
    std::vector<QStringList> rows;
    for (const ConditionText& entry : conditionTexts()) {
        rows.push_back({Report::tr(entry.title), describeCondition(entry, conditions)});
    }
    for (const ConditionNumber& entry : conditionNumbers()) {
        rows.push_back({Report::tr(entry.title), describeCondition(entry, conditions, display)});
    }
    addRoomAir(rows, project, scan);
    rows.push_back({Report::tr("Seen from"), conditions.exterior ? Report::tr("Outside") : Report::tr("Inside")});
    if (const auto dewPoint = conditions.dewPoint()) {
        rows.push_back({Report::tr("Dew point"), formatTemperature(*dewPoint, display)});
    }
    rows.push_back({Report::tr("Emissivity"), describeEmissivities(project, scan)});
    rows.push_back({Report::tr("Parts inspected"), inspectedParts(project, scan)});
    document.heading(Report::tr("Survey and conditions"), 15);
    document.table({{{}, 1}, {{}, 2.9}}, rows);
    if (conditions.inside && conditions.outside &&
        std::abs(*conditions.inside - *conditions.outside) < leastDifference) {
        document.paragraph(
            Report::tr("The air inside and outside differed by less than the %1 K that a survey needs, so "
                       "faults of the insulation may not show.")
                .arg(leastDifference));
    }
}

void addBothConditions(Sheets& document, const Project& project, const Scan& earlier, const Scan& later) {
    const SurveyConditions then = conditionsOf(project, earlier);
    const SurveyConditions now = conditionsOf(project, later);
    std::vector<QStringList> rows;
    for (const ConditionText& entry : conditionTexts()) {
        if (entry.member == &SurveyConditions::time || entry.member == &SurveyConditions::weather) {
            rows.push_back({Report::tr(entry.title), describeCondition(entry, then), describeCondition(entry, now)});
        }
    }
    for (const ConditionNumber& entry : conditionNumbers()) {
        rows.push_back({Report::tr(entry.title), describeCondition(entry, then, project.thermalDisplay),
                        describeCondition(entry, now, project.thermalDisplay)});
    }
    document.table({{{}, 1}, {Report::tr("Then"), 1.5}, {Report::tr("Now"), 1.5}}, rows);
    if (then.difference() && now.difference()) {
        document.paragraph(
            Report::tr("A loss is compared in proportion to the difference between inside and outside."));
    } else {
        document.paragraph(Report::tr(
            "The air inside and outside is not known for both surveys, so a change may be that of the weather."));
    }
}

void addMethod(Sheets& document, const Project& project, const Scan& scan) {
    const ThermalDisplay& display = project.thermalDisplay;
    QStringList sentences{Report::tr("The report follows the contents of EN 13187 and ISO 6781.")};
    if (scan.handHeld) {
        sentences.append(Report::tr("Temperatures are measured in hand-held thermograms. Places and areas come from "
                                    "casting them onto the floor plan, and are estimates."));
    } else {
        sentences.append(Report::tr("Temperatures lie on a thermal model with a resolution of %1 mm. A finding that is "
                                    "shown with a thermogram has that thermogram's figures.")
                             .arg(qRound(1000 * scan.voxel)));
        sentences.append(describeDetector(scan.detector, display));
    }
    sentences.append(describeSeverities(conditionsOf(project, scan), display));
    sentences.append(
        Report::tr("Thermography shows surfaces at one time: a cause must be confirmed by other means, and "
                   "what was hidden or not seen was not inspected."));
    document.heading(Report::tr("Method and limits"), 15);
    document.paragraph(sentences.join(' '));
}

} // namespace thermarover::report
