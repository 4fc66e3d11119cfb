#include "thermarover/report/ambient_sheets.hpp"

#include "pdf_document.hpp"
#include "wording.hpp"

#include "thermarover/painting/ambient_painting.hpp"

#include <QDateTime>

namespace thermarover {
namespace report {
namespace {

QString roomText(const Project& project, const std::string& id) {
    const Room* room = project.network.findRoom(id);
    return room != nullptr ? text(room->name) : Report::tr("No room");
}

void addSensorChecks(PdfDocument& document, const Project& project, Quantity quantity, const Period& period) {
    std::vector<QStringList> rows;
    for (const Series& series : project.ambient) {
        if (series.kind == SensorKind::Building && series.quantity == quantity) {
            const SensorCheck check = checkSensor(series, project.ambient, period);
            rows.push_back({text(series.sensor), roomText(project, series.room), QString::number(check.pairs),
                            check.pairs > 0 ? formatReading(quantity, check.bias, project.thermalDisplay, true) : "",
                            nameOf(check.verdict)});
        }
    }
    if (!rows.empty()) {
        document.makeRoom(120);
        document.heading(Report::tr("The building's own sensors, against robots and loggers"), 14);
        document.table({{Report::tr("Sensor"), 2},
                        {Report::tr("Room"), 2},
                        {Report::tr("Compared"), 1, true},
                        {Report::tr("Off by"), 1, true},
                        {Report::tr("Verdict"), 1.5}},
                       rows);
    }
}

} // namespace
} // namespace report

void writeAmbientSheets(const Project& project, const std::vector<Quantity>& quantities, const Period& period,
                        const std::filesystem::path& file) {
    using namespace report;
    const bool simulated = std::any_of(project.ambient.begin(), project.ambient.end(), [&](const Series& series) {
        return series.simulated && !within(*series.samples, period).empty();
    });
    PdfDocument document(titleOf(project, simulated ? Report::tr("Ambient readings, with simulated data")
                                                    : Report::tr("Ambient readings")));
    const auto when = [](double time) {
        return QDateTime::fromSecsSinceEpoch(static_cast<qint64>(time)).toString("yyyy-MM-dd HH:mm");
    };
    for (const Quantity quantity : quantities) {
        const auto rooms = summariseRooms(project.ambient, quantity, period);
        document.newPage();
        document.heading(nameOf(quantity));
        document.paragraph(Report::tr("Means from %1 to %2.").arg(when(period.from), when(period.until)) +
                           (simulated ? " " + Report::tr("This includes simulated readings.") : ""));
        for (const Floor& floor : project.floors) {
            PlanPicture picture;
            Box2 box = boundsOf(project, floor);
            box.max.x += 0.12 * box.size().x;
            document.makeRoom(380);
            document.heading(text(floor.name), 14);
            document.map(
                box,
                [&](Canvas& canvas) {
                    paintHeatMap(canvas, {project, floor}, picture, rooms, quantity);
                },
                330);
        }
        const auto figure = [&](double value) { return formatReading(quantity, value, project.thermalDisplay); };
        std::vector<QStringList> rows;
        for (const auto& [room, summary] : rooms) {
            rows.push_back({roomText(project, room), figure(summary.mean), figure(summary.least), figure(summary.most),
                            QString::number(summary.readings)});
        }
        std::sort(rows.begin(), rows.end(),
                  [](const QStringList& a, const QStringList& b) { return a.front() < b.front(); });
        document.table({{Report::tr("Room"), 3},
                        {Report::tr("Mean"), 1, true},
                        {Report::tr("Least"), 1, true},
                        {Report::tr("Most"), 1, true},
                        {Report::tr("Readings"), 1, true}},
                       rows);
        addSensorChecks(document, project, quantity, period);
    }
    document.save(file);
}

} // namespace thermarover
