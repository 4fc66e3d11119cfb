#include "gui/inspect/scan_view/readouts.hpp"

#include "gui/widgets/common/text.hpp"

#include "thermarover/cloud/temperature.hpp"
#include "thermarover/cloud_display/measuring.hpp"
#include "thermarover/findings/probing.hpp"
#include "thermarover/painting/thermal_painting.hpp"

#include <QCoreApplication>
#include <QLocale>

namespace thermarover::gui {
namespace {

struct Words {
    Q_DECLARE_TR_FUNCTIONS(Readouts)
};

std::vector<Point3> inCloud(const ShownCloud& shown, std::vector<Point3> points) {
    for (Point3& point : points) {
        point = shown.T_map_cloud.inverse() * point;
    }
    return points;
}

QString describeValue(const ScalarField& field, float value, const ThermalDisplay& display) {
    if (std::isnan(value)) {
        return Words::tr("not seen");
    }
    if (field.name == temperatureField) {
        return formatTemperature(value, display);
    }
    const int digits = std::abs(value) < 1000 ? 4 : 8;
    return QLocale().toString(value, 'g', digits);
}

} // namespace

Readout pointReadout(const ShownCloud& shown, const Pick& pick, const ThermalDisplay& display) {
    const auto [x, y, z] = pick.position;
    Readout readout{Words::tr("x: %1, y: %2, z: %3").arg(formatMetres(x, 3), formatMetres(y, 3), formatMetres(z, 3)),
                    {{pick.position}}};
    for (const ScalarField& field : shown.cloud->fields) {
        const QString text = describeValue(field, field.values[pick.point], display);
        readout.text += QString("\n%1: %2").arg(toQt(field.name), text);
        if (field.name == temperatureField) {
            readout.mark.label = text;
        }
    }
    return readout;
}

Readout distanceReadout(const ShownCloud* shown, const std::vector<Point3>& points, const ThermalDisplay& display) {
    if (points.size() < 2) {
        return {Words::tr("Click the points to measure between."), {points}};
    }
    const double length = lengthThrough(points);
    const auto span = [&](int axis) { return std::abs(points.back()[axis] - points.front()[axis]); };
    Readout readout{
        Words::tr("Distance: %1 (%2 horizontal, %3 vertical)")
            .arg(formatMetres(length, 3), formatMetres(std::hypot(span(0), span(1)), 2), formatMetres(span(2), 2)),
        {points, formatMetres(length, 3)},
        {},
        length};
    if (const ScalarField* field = shown->cloud->findField(temperatureField)) {
        constexpr double stepMetres = 0.04;
        constexpr int mostSteps = 200;
        const int steps = std::clamp(static_cast<int>(length / stepMetres), 2, mostSteps);
        readout.profile = profileAlong(*shown->cloud, *field, inCloud(*shown, points), steps);
        readout.text += '\n' + describeTemperatures(statisticsOf(readout.profile), display);
    }
    return readout;
}

Readout areaReadout(const ShownCloud* shown, const std::vector<Point3>& corners, const ThermalDisplay& display) {
    if (corners.size() < 3) {
        return {Words::tr("Click the corners of the area, one after another."), {corners}};
    }
    const QString area = Words::tr("%1 m²").arg(formatNumber(areaWithin(corners), 2));
    Readout readout{Words::tr("Area: %1, perimeter: %2")
                        .arg(area, formatMetres(lengthThrough(corners) + distance(corners.back(), corners.front()), 2)),
                    {corners, area, true}};
    if (const ScalarField* field = shown->cloud->findField(temperatureField)) {
        std::vector<float> values;
        for (const std::uint32_t point : pointsWithin(*shown->cloud, inCloud(*shown, corners))) {
            values.push_back(field->values[point]);
        }
        const Statistics statistics = statisticsOf(values);
        readout.text += '\n' + describeTemperatures(statistics, display);
        if (statistics.count > 1) {
            readout.text +=
                Words::tr(", standard deviation %1").arg(formatDifference(statistics.deviation, display).remove('+'));
        }
    }
    return readout;
}

QString describeTemperatures(const Statistics& statistics, const ThermalDisplay& display) {
    if (statistics.count == 0) {
        return Words::tr("No temperature");
    }
    if (statistics.count == 1) {
        return formatTemperature(statistics.mean, display);
    }
    return Words::tr("%1 to %2, mean %3")
        .arg(formatNumber(display.shown(statistics.least), 1), formatTemperature(statistics.most, display),
             formatTemperature(statistics.mean, display));
}

} // namespace thermarover::gui
