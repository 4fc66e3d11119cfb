#include "thermarover/report/ambient_sheets.hpp"

#include "pdf_document.hpp"
#include "wording.hpp"

#include "thermarover/painting/ambient_painting.hpp"

#include <QDateTime>

namespace thermarover {
namespace report {
namespace {

QString roomText(const Project& project, const std::string& id) {
    if (const Room* room = project.network.findRoom(id)) {
        return text(room->name);
    }
    return Report::tr("No room");
}

void addHeatMaps(PdfDocument& document, const Project& project, const std::map<std::string, RoomSummary>& rooms,
                 Quantity quantity) {
    for (const Floor& floor : project.floors) {
        Box2 box = boundsOf(project, floor);
        box.max.x += 0.12 * box.size().x; // Space for the scale.
        document.makeRoom(380);
        document.heading(text(floor.name), 14);
        PlanPicture picture;
        const auto paint = [&](Canvas& canvas) {
            paintHeatMap(canvas, FloorScene(project, floor), picture, rooms, quantity);
        };
        document.map(box, paint, 330);
    }
}

void addRoomFigures(PdfDocument& document, const Project& project, const std::map<std::string, RoomSummary>& rooms,
                    Quantity quantity) {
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
                    {Report::tr("Lowest"), 1, true},
                    {Report::tr("Highest"), 1, true},
                    {Report::tr("Readings"), 1, true}},
                   rows);
}

void addSensorChecks(PdfDocument& document, const Project& project, Quantity quantity, const Period& period) {
    std::vector<QStringList> rows;
    for (const Series& series : project.ambient) {
        if (series.kind == SensorKind::Building && series.quantity == quantity) {
            const SensorCheck check = checkSensor(series, project.ambient, period);
            QString bias;
            if (check.pairs > 0) {
                bias = formatReading(quantity, check.bias, project.thermalDisplay, true);
            }
            rows.push_back({text(series.sensor), roomText(project, series.room), QString::number(check.pairs), bias,
                            nameOf(check.verdict)});
        }
    }
    if (!rows.empty()) {
        document.makeRoom(120);
        document.heading(Report::tr("The building's own sensors, compared with robots and loggers"), 14);
        document.table({{Report::tr("Sensor"), 2},
                        {Report::tr("Room"), 2},
                        {Report::tr("Compared"), 1, true},
                        {Report::tr("Bias"), 1, true},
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
    QString subject = Report::tr("Ambient readings");
    if (simulated) {
        subject = Report::tr("Ambient readings, with simulated data");
    }
    PdfDocument document(titleOf(project, subject));
    const auto when = [](double time) {
        return QDateTime::fromSecsSinceEpoch(static_cast<qint64>(time)).toString("yyyy-MM-dd HH:mm");
    };
    QString introduction = Report::tr("Means from %1 to %2.").arg(when(period.from), when(period.until));
    if (simulated) {
        introduction += " " + Report::tr("This includes simulated readings.");
    }
    for (const Quantity quantity : quantities) {
        const auto rooms = summariseRooms(project.ambient, quantity, period);
        document.newPage();
        document.heading(nameOf(quantity));
        document.paragraph(introduction);
        addHeatMaps(document, project, rooms, quantity);
        addRoomFigures(document, project, rooms, quantity);
        addSensorChecks(document, project, quantity, period);
    }
    document.save(file);
}

} // namespace thermarover
