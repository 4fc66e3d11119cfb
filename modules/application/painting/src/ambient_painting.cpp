#include "thermarover/painting/ambient_painting.hpp"

#include "thermarover/painting/thermal_painting.hpp"

#include <QCoreApplication>
#include <QLocale>

namespace thermarover {

QString nameOf(Quantity quantity) {
    constexpr std::array names{QT_TRANSLATE_NOOP("Ambient", "Temperature"), QT_TRANSLATE_NOOP("Ambient", "Humidity"),
                               QT_TRANSLATE_NOOP("Ambient", "CO₂"), QT_TRANSLATE_NOOP("Ambient", "Light"),
                               QT_TRANSLATE_NOOP("Ambient", "Air speed")};
    return QCoreApplication::translate("Ambient", names.at(static_cast<std::size_t>(quantity)));
}

QString nameOf(SensorVerdict verdict) {
    constexpr std::array names{
        QT_TRANSLATE_NOOP("Ambient", "Agrees"),    QT_TRANSLATE_NOOP("Ambient", "Reads high"),
        QT_TRANSLATE_NOOP("Ambient", "Reads low"), QT_TRANSLATE_NOOP("Ambient", "Stuck"),
        QT_TRANSLATE_NOOP("Ambient", "Erratic"),   QT_TRANSLATE_NOOP("Ambient", "Too few readings")};
    return QCoreApplication::translate("Ambient", names.at(static_cast<std::size_t>(verdict)));
}

QString formatReading(Quantity quantity, double value, const ThermalDisplay& display, bool difference) {
    if (quantity == Quantity::Temperature) {
        return difference ? formatDifference(value, display) : formatTemperature(value, display);
    }
    return (difference && value > 0 ? "+" : "") + QLocale().toString(value, 'f', factsOf(quantity).decimals) + " " +
           factsOf(quantity).unit;
}

double shownReading(Quantity quantity, double value, const ThermalDisplay& display) {
    return quantity == Quantity::Temperature ? display.shown(value) : value;
}

QString shownUnit(Quantity quantity, const ThermalDisplay& display) {
    return quantity == Quantity::Temperature ? display.unit() : factsOf(quantity).unit;
}

void paintHeatMap(Canvas& canvas, const FloorScene& scene, PlanPicture& picture,
                  const std::map<std::string, RoomSummary>& rooms, Quantity quantity) {
    const Project& project = scene.project();
    paintGround(canvas, scene, {.drawing = false, .rooms = false}, picture);
    ColourScale scale{infinity, -infinity};
    for (const Room& room : project.network.rooms) {
        if (const auto found = rooms.find(room.id); found != rooms.end()) {
            scale = {std::min(scale.low, found->second.mean), std::max(scale.high, found->second.mean)};
        }
    }
    // Differences that two sensors could have in one room should not fill the scale.
    const double lacking = std::max(0.0, factsOf(quantity).tolerance - (scale.high - scale.low) / 2);
    const bool any = scale.low <= scale.high;
    scale = {scale.low - lacking, scale.high + lacking};

    for (const Room& room : project.network.rooms) {
        if (const auto found = rooms.find(room.id); found != rooms.end() && room.floor == scene.floor().id) {
            canvas.area(room.outline, colourOf(scale(found->second.mean)), QPen(canvas.colours().wall, 1));
        }
    }
    for (const bool figures : {true, false}) {
        for (const Room& room : project.network.rooms) {
            const auto found = rooms.find(room.id);
            if (room.floor == scene.floor().id && (!figures || found != rooms.end())) {
                figures ? canvas.badge(room.centre, formatReading(quantity, found->second.mean, project.thermalDisplay),
                                       canvas.colours().floor, {0, 9})
                        : void(canvas.label(room.centre, QString::fromStdString(room.name), canvas.colours().text,
                                            {0, -11}));
            }
        }
    }
    if (any) {
        const QRectF bar(canvas.window().size.width() - 62, 34, 12,
                         std::min(180.0, canvas.window().size.height() - 60));
        canvas.coverCorner({62, bar.bottom()});
        canvas.painter().setPen(canvas.colours().text);
        canvas.painter().drawText(bar.topLeft() - QPointF(0, 14), shownUnit(quantity, project.thermalDisplay));
        paintScaleBar(canvas.painter(), bar,
                      quantity == Quantity::Temperature ? project.thermalDisplay.shown(scale) : scale);
    }
}

} // namespace thermarover
