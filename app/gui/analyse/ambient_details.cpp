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

AmbientDetails::AmbientDetails(Session& session, AmbientQuery& query)
    : session_(session),
      query_(query),
      chart_(new TimePlot(tr("Readings over time"))),
      rooms_(new Table(tr("Readings by room"),
                       {tr("Room"), tr("Mean"), tr("Least"), tr("Most"), tr("Readings"), QString()}, {1, 2, 3, 4})),
      sensors_(new Table(tr("Sensors"), {tr("Sensor"), tr("Room"), tr("Against robots and loggers"), tr("Compared"),
                                         tr("Readings"), tr("Gaps"), tr("Kind")})) {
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
        const Room* room = document.project().network.findRoom(id);
        document.select({.room = room != nullptr ? id : ""});
        if (room != nullptr) {
            document.showFloor(room->floor);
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
        const bool byRoom = room.empty() && !series.room.empty();
        lines.push_back({toQt(byRoom ? nameOfRoom(project.network, series.room) : series.sensor),
                         robotColour(static_cast<int>(lines.size())),
                         {},
                         longestStep(*series.samples),
                         series.kind == SensorKind::Building});
        for (const Sample& sample : samples) {
            lines.back().samples.push_back(
                {sample.time, shownReading(series.quantity, sample.value, project.thermalDisplay)});
        }
    }
    // More than a legend can tell apart: they show the spread, and a click on a room shows its own.
    for (TimePlot::Line& line : lines.size() > 6 && room.empty() ? std::span(lines) : std::span<TimePlot::Line>()) {
        std::tie(line.name, line.colour) = std::tuple(QString(), withAlpha(colours().lane, 130));
    }
    if (lines.size() > 6 && room.empty()) {
        lines.front().name = tr("Each sensor. Click a room");
    }
    setTabText(0, room.empty() ? tr("Chart of all rooms")
                               : plainMenuText(tr("Chart of %1").arg(toQt(nameOfRoom(project.network, room)))));
    chart_->showLines(lines, shownUnit(query_.quantity(), project.thermalDisplay), query_.period());
}

void AmbientDetails::showRooms() {
    const Project& project = session_.project();
    const auto figure = [&](double value) { return formatReading(query_.quantity(), value, project.thermalDisplay); };
    roomIds_.clear();
    std::for_each(query_.rooms().begin(), query_.rooms().end(),
                  [&](const auto& room) { roomIds_.push_back(room.first); });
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
    std::stable_sort(listed_.begin(), listed_.end(), [](const Series& a, const Series& b) {
        return std::tie(b.kind, a.sensor) < std::tie(a.kind, b.sensor);
    });
    int row = 0;
    int faulty = 0;
    for (const Series& series : listed_) {
        const bool own = series.kind == SensorKind::Building;
        const SensorCheck check = own ? checkSensor(series, project.ambient, query_.period()) : SensorCheck{};
        const QString verdict = !own ? QString()
                                : check.verdict == SensorVerdict::TooFew
                                    ? nameOf(check.verdict)
                                    : (check.isFaulty() ? tr("%1, by %2") : tr("%1 (%2)"))
                                          .arg(nameOf(check.verdict), formatReading(series.quantity, check.bias,
                                                                                    project.thermalDisplay, true));
        faulty += check.isFaulty() ? 1 : 0;
        sensors_->setRow(row++,
                         {toQt(series.sensor), toQt(nameOfRoom(project.network, series.room)),
                          check.verdict == SensorVerdict::Stuck || check.verdict == SensorVerdict::Erratic
                              ? nameOf(check.verdict)
                              : verdict,
                          own ? formatCount(check.pairs) : QString(), formatCount(series.samples->size()),
                          series.kind == SensorKind::Robot ? QString() : formatCount(gapsIn(*series.samples).size()),
                          series.simulated ? tr("Simulated") : sensorKindTitles().at(static_cast<int>(series.kind))},
                         check.isFaulty() ? icon("warning") : QIcon());
    }
    sensors_->keepRows(row);
    sensors_->fitColumns();
    setTabText(2, faulty > 0 ? tr("Sensors (%1 faulty)").arg(faulty) : tr("Sensors"));
}

void AmbientDetails::changeSensor() {
    if (sensors_->selectedRow() >= 0) {
        editSensor(session_, window(), Series(listed_.at(sensors_->selectedRow())));
    }
}

} // namespace thermarover::gui
