#include "thermarover/painting/air_painting.hpp"

#include "thermarover/airflow/air_views.hpp"
#include "thermarover/painting/thermal_painting.hpp"

#include <QCoreApplication>
#include <QLocale>
#include <algorithm>

namespace thermarover {
namespace {

struct AirWords {
    Q_DECLARE_TR_FUNCTIONS(Airflow)
};

constexpr double seatedHeadHeight = 1.1; // Metres, as in ISO 7726.

/// A plane of a grid, and where it lies on the page.
struct AirPlane {
    int across = 0; ///< The axes that run to the right and up.
    int up = 1;
    Point3 origin{};
    QRectF frame;
    double scale = 1; ///< Pixels a metre.

    Point3 pointAt(QPointF place) const {
        Point3 point = origin;
        point[across] = (place.x() - frame.left()) / scale;
        point[up] = (frame.bottom() - place.y()) / scale;
        return point;
    }
    QPointF placeOf(const Point3& point) const {
        return frame.bottomLeft() + QPointF(point[across], -point[up]) * scale;
    }
};

AirPlane airPlaneOf(const AirGrid& grid, const AirflowSetup& setup, AirCut cut, const QRectF& cell) {
    const Point3 size = grid.size();
    AirPlane plane{.origin = {size[0] / 2, size[1] / 2, std::min(seatedHeadHeight, size[2] / 2)}};
    if (cut == AirCut::Section) {
        plane.up = 2;
        plane.across = size[1] > size[0] ? 1 : 0;
        if (const auto supply = std::ranges::find(setup.vents, VentKind::Supply, &Vent::kind);
            supply != setup.vents.end()) {
            const Point3 at = grid.T_map_grid.inverse() * supply->position;
            const AirFace face = std::ranges::min(
                grid.boundary(), {}, [&](const AirFace& each) { return distance(grid.centreOf(each), at); });
            plane.origin = grid.positionOf(face.cell);
            if (face.axis() != 2) {
                plane.across = face.axis();
            }
        }
    }
    plane.scale = std::min(cell.width() / size[plane.across], cell.height() / size[plane.up]);
    plane.frame = {cell.topLeft(), QSizeF(size[plane.across], size[plane.up]) * plane.scale};
    return plane;
}

/// NaN where there is no air.
Grid<float> valuesOn(const AirPlane& plane, const AirGrid& grid, std::span<const float> values) {
    Grid<float> picture(std::max(1, qRound(plane.frame.width())), std::max(1, qRound(plane.frame.height())));
    for (int row = 0; row < picture.height(); ++row) {
        for (int column = 0; column < picture.width(); ++column) {
            const Point3 point = plane.pointAt(plane.frame.topLeft() + QPointF(column + 0.25, row + 0.25));
            picture(column, row) = static_cast<float>(valueAt(grid, values, point).value_or(NAN));
        }
    }
    return picture;
}

void paintAirArrows(QPainter& painter, const AirPlane& plane, const AirSolution& solution) {
    constexpr int spacing = 17;       // Pixels.
    constexpr double fullSpeed = 0.2; // The metres a second from which an arrow has its whole length.
    for (int y = spacing / 2; y < plane.frame.height(); y += spacing) {
        for (int x = spacing / 2; x < plane.frame.width(); x += spacing) {
            const QPointF place = plane.frame.topLeft() + QPointF(x, y);
            const auto speedAlong = [&](int axis) {
                return valueAt(solution.grid, solution.field(air_field::velocity.at(axis)), plane.pointAt(place))
                    .value_or(0);
            };
            const Point2 velocity{speedAlong(plane.across), -speedAlong(plane.up)};
            const double half = 0.4 * spacing * std::sqrt(std::min(1.0, norm(velocity) / fullSpeed));
            if (half < 1.5) {
                continue;
            }
            const QPointF along(unit(velocity).x, unit(velocity).y);
            const QPointF aside(along.y(), -along.x());
            const QPointF tip = place + along * half;
            const QList<QLineF> lines{{place - along * half, tip},
                                      {tip, tip - 3 * along + 1.7 * aside},
                                      {tip, tip - 3 * along - 1.7 * aside}};
            painter.setPen(QPen(QColor(0, 0, 0, 110), 1.9));
            painter.drawLines(lines);
            painter.setPen(QPen(Qt::white, 0.8));
            painter.drawLines(lines);
        }
    }
}

void paintAirVents(QPainter& painter, const AirPlane& plane, const AirGrid& grid, const std::vector<Vent>& vents) {
    for (std::size_t index = 0; index < vents.size(); ++index) {
        const QString name = nameOfVent(vents[index], index);
        QRectF box({}, painter.fontMetrics().size(0, name) + QSize(8, 2));
        box.moveCenter(plane.placeOf(grid.T_map_grid.inverse() * vents[index].position));
        box.moveLeft(std::max(plane.frame.left(), std::min(box.left(), plane.frame.right() - box.width())));
        box.moveTop(std::max(plane.frame.top(), std::min(box.top(), plane.frame.bottom() - box.height())));
        paintLabel(painter, box, name);
    }
}

ColourScale airScaleOf(std::span<const Grid<float>> pictures, AirQuantity quantity, Palette palette) {
    std::vector<float> all;
    for (const Grid<float>& picture : pictures) {
        for (int pixel = 0; pixel < picture.size(); ++pixel) {
            all.push_back(picture[pixel]);
        }
    }
    // A jet's core would take up the whole scale.
    constexpr double outlyingShare = 0.01;
    const ValueRange range = rangeOf(all, outlyingShare);
    if (quantity == AirQuantity::Temperature) {
        return {std::floor(2 * range.low) / 2,
                std::max(std::ceil(2 * range.high) / 2, std::floor(2 * range.low) / 2 + 1), palette};
    }
    if (quantity == AirQuantity::Draught) {
        // The limit of ISO 7730's category B lies in the middle.
        return {0, 40};
    }
    return {std::min(0.0, range.low), std::max(range.high, 0.1)};
}

} // namespace

QString titleOf(AirQuantity quantity, const ThermalDisplay& display) {
    switch (quantity) {
    case AirQuantity::Temperature:
        return AirWords::tr("Air temperature (%1)").arg(display.unit());
    case AirQuantity::Speed:
        return AirWords::tr("Air speed (m/s)");
    case AirQuantity::Vote:
        return AirWords::tr("Mean vote, PMV");
    case AirQuantity::Dissatisfied:
        return AirWords::tr("Dissatisfied, PPD (%)");
    case AirQuantity::Draught:
        return AirWords::tr("Draught rate (%)");
    }
    return {};
}

QString formatAir(AirQuantity quantity, double value, const ThermalDisplay& display) {
    switch (quantity) {
    case AirQuantity::Temperature:
        return QLocale().toString(display.shown(value), 'f', 1);
    case AirQuantity::Speed:
    case AirQuantity::Vote:
        return QLocale().toString(value, 'f', 2);
    default:
        return QLocale().toString(value, 'f', 1);
    }
}

QString nameOfVent(const Vent& vent, std::size_t index) {
    if (vent.kind == VentKind::Supply) {
        return AirWords::tr("Supply %1").arg(index + 1);
    }
    return AirWords::tr("Return %1").arg(index + 1);
}

void paintAirCuts(QPainter& painter, const QRectF& area, const Project& project, AirQuantity quantity, AirCut cut) {
    struct Layout {
        const AirSolution& solution;
        const AirflowSetup& setup;
        QString caption;
    };
    constexpr double scaleWidth = 62;
    const AirflowStudy& study = project.airflow;
    const double line = painter.fontMetrics().height() + 4;
    std::vector<Layout> layouts;
    if (study.kept && study.kept != study.solution) {
        layouts.push_back({*study.kept, study.keptFor, AirWords::tr("Kept layout. ")});
        layouts.push_back({*study.solution, study.solvedFor, AirWords::tr("Present layout. ")});
    } else {
        layouts.push_back({*study.solution, study.solvedFor, {}});
    }
    const QString heading = cut == AirCut::Plan ? AirWords::tr("%1, from above, at a seated person's head")
                                                : AirWords::tr("%1, from the side");
    painter.drawText(area, Qt::AlignTop, heading.arg(titleOf(quantity, project.thermalDisplay)));
    const double width = (area.width() - scaleWidth) / static_cast<double>(layouts.size());
    std::vector<AirPlane> planes;
    std::vector<Grid<float>> pictures;
    for (const Layout& layout : layouts) {
        const QRectF cell(area.left() + width * static_cast<double>(planes.size()), area.top() + line, width - 10,
                          area.height() - 2 * line);
        planes.push_back(airPlaneOf(layout.solution.grid, layout.setup, cut, cell));
        pictures.push_back(
            valuesOn(planes.back(), layout.solution.grid, valuesOf(layout.solution, quantity, study.occupant)));
    }
    const ColourScale scale = airScaleOf(pictures, quantity, project.thermalDisplay.palette);
    for (std::size_t index = 0; index < layouts.size(); ++index) {
        const AirPlane& plane = planes[index];
        painter.drawImage(plane.frame, pictureOf(pictures[index], scale));
        painter.drawText(
            plane.frame.bottomLeft() + QPointF(0, line - 4),
            layouts[index].caption +
                AirWords::tr("%1 m across").arg(QLocale().toString(plane.frame.width() / plane.scale, 'f', 1)));
        painter.save();
        painter.setRenderHint(QPainter::Antialiasing);
        paintAirArrows(painter, plane, layouts[index].solution);
        paintAirVents(painter, plane, layouts[index].solution.grid, layouts[index].setup.vents);
        painter.restore();
    }
    const QRectF last = planes.back().frame;
    paintScaleBar(painter, {last.right() + 10, last.top() + 4, 12, std::max(60.0, last.height() - 8)},
                  quantity == AirQuantity::Temperature ? project.thermalDisplay.shown(scale) : scale);
}

} // namespace thermarover
