#include "gui/analyse/logger_dialogs.hpp"

#include "gui/widgets/common/form.hpp"
#include "gui/widgets/common/text.hpp"

#include "thermarover/climate_jobs/ambient_data.hpp"
#include "thermarover/painting/ambient_painting.hpp"
#include "thermarover/record/record.hpp"

#include <QComboBox>
#include <QLineEdit>

namespace thermarover::gui {
namespace {

void addPlacingRows(Form& form, const Project& project, LoggerPlacing& placing) {
    form.addText(Session::tr("Sensor"), Session::tr("Files of one sensor are joined"),
                 [&](const QString& text) {
                     placing.sensor = text.trimmed().isEmpty() ? placing.sensor : text.trimmed().toStdString();
                 })
        ->setText(toQt(placing.sensor));
    form.addChoice(Session::tr("Kind"), Session::tr("The building's own sensors are checked against the others"),
                   sensorKindTitles(), [&](int index) { placing.kind = static_cast<SensorKind>(index); })
        ->setCurrentIndex(static_cast<int>(placing.kind));

    std::vector<std::pair<QString, std::string>> rooms;
    for (const Room& room : project.network.rooms) {
        const Floor* floor = project.floors.size() > 1 ? project.findFloor(room.floor) : nullptr;
        rooms.emplace_back(toQt(room.name + (floor != nullptr ? ", " + floor->name : "")), room.id);
    }
    std::sort(rooms.begin(), rooms.end());
    rooms.emplace(rooms.begin(), Session::tr("No room"), "");
    QStringList names;
    std::for_each(rooms.begin(), rooms.end(), [&](const auto& room) { names.append(room.first); });
    const auto present =
        std::find_if(rooms.begin(), rooms.end(), [&](const auto& room) { return room.second == placing.room; });
    form.addChoice(Session::tr("Room"), Session::tr("For the readings whose room the file does not name"), names,
                   [&placing, rooms](int index) { placing.room = rooms[index].second; })
        ->setCurrentIndex(present != rooms.end() ? static_cast<int>(present - rooms.begin()) : 0);
}

void askAboutLogger(Session& session, QWidget* parent, const std::filesystem::path& file, const LoggerFile& log,
                    const std::function<void()>& done) {
    QStringList quantities;
    std::for_each(log.columns.begin(), log.columns.end(),
                  [&](const LoggerFile::Column& column) { quantities.append(nameOf(column.quantity)); });
    quantities.removeDuplicates();
    auto* form = new Form;
    form->addNote(Session::tr("%1 rows from %2 to %3: %4.")
                      .arg(formatCount(log.rows), toQt(log.firstTime).left(10), toQt(log.lastTime).left(10),
                           quantities.join(", ")) +
                  (log.duplicates > 0
                       ? " " + Session::tr("Readings at a time that is there already: %1.").arg(log.duplicates)
                       : QString()));
    LoggerPlacing placing{file.stem().string(), SensorKind::Logger, session.document().selection().room};
    addPlacingRows(*form, session.project(), placing);
    const QComboBox* order =
        log.orderInDoubt
            ? form->addChoice(Session::tr("Dates begin with"), Session::tr("The file leaves it open"),
                              {Session::tr("The day"), Session::tr("The month"), Session::tr("The year")}, [](int) {})
            : nullptr;
    runFormDialog(parent, toQt(file.filename()), form, Session::tr("Add the readings"), [&] {
        takeTypedText();
        const auto chosen =
            order != nullptr ? std::optional(static_cast<DateOrder>(order->currentIndex())) : std::nullopt;
        session.editInBackground(
            Session::tr("Add readings"),
            [=](Project& project, const Progress&) {
                Warnings warnings;
                if (addLoggerFile(project, chosen ? readLoggerFile(file, chosen) : log, placing, warnings) == 0) {
                    warnings.push_back(Session::tr("The project has all of these readings already.").toStdString());
                }
                return warnings;
            },
            done);
    });
}

} // namespace

QStringList sensorKindTitles() {
    return {Session::tr("Robot"), Session::tr("Logger"), Session::tr("Building's own")};
}

void importReadings(Session& session, QWidget* parent, const std::filesystem::path& file,
                    const std::function<void()>& done) {
    if (isRecord(file)) {
        session.editInBackground(
            Session::tr("Add readings"),
            [file](Project& project, const Progress&) {
                Warnings warnings;
                if (addRecordReadings(project, file, warnings) == 0) {
                    warnings.push_back(
                        Session::tr("The record has no readings that are new to the project.").toStdString());
                }
                return warnings;
            },
            done);
        return;
    }
    session.runInBackground(Session::tr("Reading the logger's file"), [=, &session](const Project&, const Progress&) {
        return [=, &session, log = readLoggerFile(file)] { askAboutLogger(session, parent, file, log, done); };
    });
}

void editSensor(Session& session, QWidget* parent, const Series& series) {
    LoggerPlacing placing{series.sensor, series.kind, series.room};
    bool removed = false;
    auto* form = new Form;
    addPlacingRows(*form, session.project(), placing);
    form->addSwitch(Session::tr("Remove its readings"), {}, [&](bool on) { removed = on; });
    runFormDialog(parent, Session::tr("Sensor"), form, Session::tr("Apply"), [&] {
        takeTypedText();
        session.edit(Session::tr("Change a sensor"), [&](Project& project) {
            for (Series each : std::exchange(project.ambient, {})) {
                const bool meant = each.sensor == series.sensor && each.room == series.room;
                if (meant) {
                    std::tie(each.sensor, each.kind, each.room) = std::tie(placing.sensor, placing.kind, placing.room);
                }
                if (!meant || !removed) {
                    addSeries(project.ambient, each);
                }
            }
        });
    });
}

} // namespace thermarover::gui
