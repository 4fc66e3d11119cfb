#include "gui/scan_view/readings.hpp"

#include "gui/common/text.hpp"

#include "thermarover/cloud/temperature.hpp"
#include "thermarover/viewing/measuring.hpp"

#include <QCoreApplication>
#include <QLocale>

namespace thermarover::gui {
namespace {

struct Words {
    Q_DECLARE_TR_FUNCTIONS(Readings)
};

} // namespace

Reading pointReading(const PointCloud& cloud, const Pick& pick) {
    const auto [x, y, z] = pick.position;
    QStringList lines{Words::tr("x: %1, y: %2, z: %3").arg(formatMetres(x, 3), formatMetres(y, 3), formatMetres(z, 3))};
    for (const ScalarField& field : cloud.fields) {
        const float value = field.values[pick.point];
        lines.append(QString("%1: %2").arg(toQt(field.name), std::isnan(value) ? Words::tr("none")
                                                             : field.name == temperatureField
                                                                 ? formatNumber(value, 1) + " °C"
                                                                 : QLocale().toString(value)));
    }
    return {lines.join('\n'), {{pick.position}}};
}

Reading distanceReading(const std::vector<Point3>& points) {
    if (points.size() < 2) {
        return {Words::tr("Click the points to measure between."), {points}};
    }
    const QString length = formatMetres(lengthThrough(points), 3);
    const auto span = [&](int axis) { return std::abs(points.back()[axis] - points.front()[axis]); };
    return {Words::tr("Distance: %1\nFrom first to last: %2 level, %3 in height")
                .arg(length, formatMetres(std::hypot(span(0), span(1)), 3), formatMetres(span(2), 3)),
            {points, length}};
}

Reading areaReading(const std::vector<Point3>& corners) {
    if (corners.size() < 3) {
        return {Words::tr("Click the corners of the area, one after another."), {corners}};
    }
    const QString area = Words::tr("%1 m²").arg(formatNumber(areaWithin(corners), 2));
    return {Words::tr("Area: %1\nPerimeter: %2")
                .arg(area, formatMetres(lengthThrough(corners) + distance(corners.back(), corners.front()), 2)),
            {corners, area, true}};
}

} // namespace thermarover::gui
