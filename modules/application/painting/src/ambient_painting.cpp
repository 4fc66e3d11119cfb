#include "thermarover/painting/ambient_painting.hpp"

#include "thermarover/painting/thermal_painting.hpp"

#include <QCoreApplication>
#include <QLocale>

namespace thermarover {
namespace {

struct Ambient {
    Q_DECLARE_TR_FUNCTIONS(Ambient)
};

/// The scale over the means of all rooms. Nothing if no room has one.
std::optional<ColourScale> heatMapScale(const Network& network, const std::map<std::string, RoomSummary>& rooms,
                                        Quantity quantity) {
    double low = infinity;
    double high = -infinity;
    for (const Room& room : network.rooms) {
        if (const auto found = rooms.find(room.id); found != rooms.end()) {
            low = std::min(low, found->second.mean);
            high = std::max(high, found->second.mean);
        }
    }
    if (low > high) {
        return std::nullopt;
    }
    // Differences that two sensors could have in one room should not fill the scale.
    const double lacking = std::max(0.0, factsOf(quantity).tolerance - (high - low) / 2);
    return ColourScale{low - lacking, high + lacking};
}

void paintHeatMapScale(Canvas& canvas, ColourScale scale, Quantity quantity, const ThermalDisplay& display) {
    constexpr double width = 62;
    const QRectF bar(canvas.window().size.width() - width, 34, 12, std::min(180.0, canvas.window().size.height() - 60));
    canvas.coverCorner({width, bar.bottom()});
    canvas.painter().setPen(canvas.colours().text);
    canvas.painter().drawText(bar.topLeft() - QPointF(0, 14), shownUnit(quantity, display));
    if (quantity == Quantity::Temperature) {
        scale = display.shown(scale);
    }
    paintScaleBar(canvas.painter(), bar, scale);
}

} // namespace

QString nameOf(Quantity quantity) {
    switch (quantity) {
    case Quantity::Temperature:
        return Ambient::tr("Temperature");
    case Quantity::Humidity:
        return Ambient::tr("Humidity");
    case Quantity::CarbonDioxide:
        return Ambient::tr("CO₂");
    case Quantity::Light:
        return Ambient::tr("Light");
    case Quantity::AirSpeed:
        return Ambient::tr("Air speed");
    }
    return {};
}

QString nameOf(SensorVerdict verdict) {
    switch (verdict) {
    case SensorVerdict::Agrees:
        return Ambient::tr("Agrees");
    case SensorVerdict::ReadsHigh:
        return Ambient::tr("Reads high");
    case SensorVerdict::ReadsLow:
        return Ambient::tr("Reads low");
    case SensorVerdict::Stuck:
        return Ambient::tr("Stuck");
    case SensorVerdict::Erratic:
        return Ambient::tr("Erratic");
    case SensorVerdict::TooFew:
        return Ambient::tr("Too few readings");
    }
    return {};
}

QString formatReading(Quantity quantity, double value, const ThermalDisplay& display, bool difference) {
    if (quantity == Quantity::Temperature) {
        if (difference) {
            return formatDifference(value, display);
        }
        return formatTemperature(value, display);
    }
    QString reading = QLocale().toString(value, 'f', factsOf(quantity).decimals) + " " + factsOf(quantity).unit;
    if (difference && value > 0) {
        reading.prepend('+');
    }
    return reading;
}

double shownReading(Quantity quantity, double value, const ThermalDisplay& display) {
    if (quantity == Quantity::Temperature) {
        return display.shown(value);
    }
    return value;
}

QString shownUnit(Quantity quantity, const ThermalDisplay& display) {
    if (quantity == Quantity::Temperature) {
        return display.unit();
    }
    return factsOf(quantity).unit;
}

void paintHeatMap(Canvas& canvas, const FloorScene& scene, PlanPicture& picture,
                  const std::map<std::string, RoomSummary>& rooms, Quantity quantity) {
    const Project& project = scene.project();
    paintGround(canvas, scene, {.drawing = false, .rooms = false}, picture);
    std::vector<const Room*> onFloor;
    for (const Room& room : project.network.rooms) {
        if (room.floor == scene.floor().id) {
            onFloor.push_back(&room);
        }
    }
    const std::optional<ColourScale> scale = heatMapScale(project.network, rooms, quantity);
    for (const Room* room : onFloor) {
        if (const auto found = rooms.find(room->id); found != rooms.end()) {
            canvas.area(room->outline, colourOf((*scale)(found->second.mean)), QPen(canvas.colours().wall, 1));
        }
    }
    // The figures come first, since a name is left out where it would cover one.
    for (const Room* room : onFloor) {
        if (const auto found = rooms.find(room->id); found != rooms.end()) {
            canvas.badge(room->centre, formatReading(quantity, found->second.mean, project.thermalDisplay),
                         canvas.colours().floor, {0, 9});
        }
    }
    for (const Room* room : onFloor) {
        canvas.label(room->centre, QString::fromStdString(room->name), canvas.colours().text, {0, -11});
    }
    if (scale) {
        paintHeatMapScale(canvas, *scale, quantity, project.thermalDisplay);
    }
}

} // namespace thermarover
