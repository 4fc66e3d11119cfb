#include "gui/analyse/ambient_details.hpp"

#include "gui/analyse/logger_dialogs.hpp"
#include "gui/widgets/common/table.hpp"
#include "gui/widgets/common/text.hpp"
#include "gui/widgets/common/theme.hpp"
#include "gui/widgets/plots/time_plot.hpp"

#include "thermarover/climate_jobs/ambient_data.hpp"
#include "thermarover/painting/ambient_painting.hpp"

#include <QToolButton>

namespace thermarover::gui {
namespace {

enum AmbientTab { AmbientChartTab, AmbientRoomsTab, AmbientSensorsTab };

QString describeCheck(const SensorCheck& check, Quantity quantity, const ThermalDisplay& display) {
    const bool hasNoBias = check.verdict == SensorVerdict::TooFew || check.verdict == SensorVerdict::Stuck ||
                           check.verdict == SensorVerdict::Erratic;
    if (hasNoBias) {
        return nameOf(check.verdict);
    }
    const QString bias = formatReading(quantity, check.bias, display, true);
    if (check.isFaulty()) {
        return AmbientDetails::tr("%1, by %2").arg(nameOf(check.verdict), bias);
    }
    return AmbientDetails::tr("%1 (%2)").arg(nameOf(check.verdict), bias);
}

/// A robot passes by only now and then, so its readings have no gaps to count.
QString describeGaps(const Series& series) {
    if (series.kind == SensorKind::Robot) {
        return {};
    }
    return formatCount(gapsIn(*series.samples).size());
}

QString describeSensorKind(const Series& series) {
    if (series.simulated) {
        return AmbientDetails::tr("Simulated");
    }
    return sensorKindTitles().at(static_cast<int>(series.kind));
}

} // namespace

AmbientDetails::AmbientDetails(Session& session, AmbientQuery& query)
    : session_(session),
      query_(query),
      chart_(new TimePlot(tr("Readings over time"))),
      rooms_(new Table(tr("Readings by room"),
                       {tr("Room"), tr("Mean"), tr("Min."), tr("Max."), tr("Readings"), QString()}, {1, 2, 3, 4})),
      sensors_(new Table(tr("Sensors"), {tr("Sensor"), tr("Room"), tr("Check against robots and loggers"),
                                         tr("Pairs compared"), tr("Readings"), tr("Gaps"), tr("Kind")})) {
    setAccessibleName(tr("Ambient details"));
    setDocumentMode(true);
    addTab(chart_, tr("Chart"));
    addTab(rooms_, tr("Rooms"));
    addTab(sensors_, tr("Sensors"));
    auto* change = new QToolButton;
    change->setText(tr("Change or remove the sensor…"));
    change->setAutoRaise(true);
    setCornerWidget(change);
    const auto offer = [this, change] {
        change->setEnabled(currentWidget() == sensors_ && sensors_->selectedRow() >= 0);
    };
    offer();

    Document& document = session.document();
    const auto selectRoom = [&document](const std::string& id) {
        if (const Room* room = document.project().network.findRoom(id)) {
            const std::string floor = room->floor;
            document.select({.room = id});
            document.showFloor(floor);
        } else {
            document.select({});
        }
    };
    rooms_->onRowChosen([this, selectRoom](int row) { selectRoom(roomIds_.at(row)); });
    sensors_->onRowChosen([this, selectRoom](int row) { selectRoom(listed_.at(row).room); });
    connect(sensors_, &Table::itemSelectionChanged, this, offer);
    connect(this, &QTabWidget::currentChanged, this, offer);
    connect(change, &QToolButton::clicked, this, &AmbientDetails::changeSensor);
    connect(sensors_, &Table::itemActivated, this, &AmbientDetails::changeSensor);
    connect(&document, &Document::selectionChanged, this, &AmbientDetails::showChart);
    connect(&query, &AmbientQuery::changed, this, [this] {
        showChart();
        showRooms();
        showSensors();
    });
}

void AmbientDetails::showChart() {
    const Project& project = session_.project();
    const std::string& room = session_.document().selection().room;
    std::vector<TimePlot::Line> lines;
    for (const Series& series : project.ambient) {
        const auto samples = within(*series.samples, query_.period());
        if (series.quantity != query_.quantity() || (!room.empty() && series.room != room) || samples.empty()) {
            continue;
        }
        std::string name = series.sensor;
        if (room.empty() && !series.room.empty()) {
            name = nameOfRoom(project.network, series.room);
        }
        lines.push_back({.name = toQt(name),
                         .colour = robotColour(static_cast<int>(lines.size())),
                         .longestStep = longestStep(*series.samples),
                         .dashed = series.kind == SensorKind::Building});
        for (const Sample& sample : samples) {
            lines.back().samples.push_back(
                {sample.time, shownReading(series.quantity, sample.value, project.thermalDisplay)});
        }
    }
    // More lines than a legend can tell apart are drawn in one colour, and only show the spread.
    constexpr std::size_t mostNamedLines = 6;
    if (room.empty() && lines.size() > mostNamedLines) {
        for (TimePlot::Line& line : lines) {
            line.name.clear();
            line.colour = withAlpha(colours().lane, 130);
        }
        lines.front().name = tr("All sensors. Click a room");
    }
    if (room.empty()) {
        setTabText(AmbientChartTab, tr("Chart of all rooms"));
    } else {
        setTabText(AmbientChartTab, plainMenuText(tr("Chart of %1").arg(toQt(nameOfRoom(project.network, room)))));
    }
    chart_->showLines(lines, shownUnit(query_.quantity(), project.thermalDisplay), query_.period());
}

void AmbientDetails::showRooms() {
    const Project& project = session_.project();
    const auto figure = [&](double value) { return formatReading(query_.quantity(), value, project.thermalDisplay); };
    roomIds_.clear();
    for (const auto& [id, summary] : query_.rooms()) {
        roomIds_.push_back(id);
    }
    std::sort(roomIds_.begin(), roomIds_.end(), [&](const std::string& a, const std::string& b) {
        return query_.rooms().at(a).mean > query_.rooms().at(b).mean;
    });
    int row = 0;
    for (const std::string& id : roomIds_) {
        const RoomSummary& room = query_.rooms().at(id);
        rooms_->setRow(row++, {toQt(nameOfRoom(project.network, id)), figure(room.mean), figure(room.least),
                               figure(room.most), formatCount(room.readings)});
    }
    rooms_->keepRows(row);
    rooms_->fitColumns();
}

void AmbientDetails::showSensors() {
    const Project& project = session_.project();
    listed_.clear();
    std::copy_if(project.ambient.begin(), project.ambient.end(), std::back_inserter(listed_),
                 [&](const Series& series) { return series.quantity == query_.quantity(); });
    // The building's own sensors come first.
    std::stable_sort(listed_.begin(), listed_.end(), [](const Series& a, const Series& b) {
        return std::tie(b.kind, a.sensor) < std::tie(a.kind, b.sensor);
    });
    int row = 0;
    int faulty = 0;
    for (const Series& series : listed_) {
        QString verdict;
        QString pairs;
        QIcon symbol;
        if (series.kind == SensorKind::Building) {
            const SensorCheck check = checkSensor(series, project.ambient, query_.period());
            verdict = describeCheck(check, series.quantity, project.thermalDisplay);
            pairs = formatCount(check.pairs);
            if (check.isFaulty()) {
                symbol = icon("warning");
                ++faulty;
            }
        }
        sensors_->setRow(row++,
                         {toQt(series.sensor), toQt(nameOfRoom(project.network, series.room)), verdict, pairs,
                          formatCount(series.samples->size()), describeGaps(series), describeSensorKind(series)},
                         symbol);
    }
    sensors_->keepRows(row);
    sensors_->fitColumns();
    if (faulty > 0) {
        setTabText(AmbientSensorsTab, tr("Sensors (%1 faulty)").arg(faulty));
    } else {
        setTabText(AmbientSensorsTab, tr("Sensors"));
    }
}

void AmbientDetails::changeSensor() {
    if (sensors_->selectedRow() >= 0) {
        editSensor(session_, window(), Series(listed_.at(sensors_->selectedRow())));
    }
}

} // namespace thermarover::gui
