#include "gui/analyse/logger_dialogs.hpp"

#include "gui/session/reviewed_import.hpp"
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
    const auto rename = [&placing](const QString& text) {
        if (!text.trimmed().isEmpty()) {
            placing.sensor = text.trimmed().toStdString();
        }
    };
    QLineEdit* sensor =
        form.addText(Session::tr("Sensor"), Session::tr("Files with the same sensor name are joined"), rename);
    sensor->setText(toQt(placing.sensor));
    QComboBox* kind =
        form.addChoice(Session::tr("Kind"), Session::tr("Building sensors are checked against the robots and loggers"),
                       sensorKindTitles(), [&placing](int index) { placing.kind = static_cast<SensorKind>(index); });
    kind->setCurrentIndex(static_cast<int>(placing.kind));

    std::vector<std::pair<QString, std::string>> rooms; // Each room's name and id.
    for (const Room& room : project.network.rooms) {
        QString name = toQt(room.name);
        if (const Floor* floor = project.findFloor(room.floor); floor != nullptr && project.floors.size() > 1) {
            name += ", " + toQt(floor->name);
        }
        rooms.emplace_back(name, room.id);
    }
    std::sort(rooms.begin(), rooms.end());
    rooms.emplace(rooms.begin(), Session::tr("No room"), "");
    QStringList names;
    for (const auto& [name, id] : rooms) {
        names.append(name);
    }
    QComboBox* choice =
        form.addChoice(Session::tr("Room"), Session::tr("This room is given to readings for which the file names none"),
                       names, [&placing, rooms](int index) { placing.room = rooms[index].second; });
    const auto present = std::ranges::find_if(rooms, [&](const auto& room) { return room.second == placing.room; });
    if (present != rooms.end()) {
        choice->setCurrentIndex(static_cast<int>(present - rooms.begin()));
    }
}

void importLoggerFile(Session& session, QWidget* parent, const std::filesystem::path& file,
                      const std::function<void()>& done) {
    const auto placing = std::make_shared<LoggerPlacing>(
        LoggerPlacing{file.stem().string(), SensorKind::Logger, session.document().selection().room});
    const auto read = [=](Project&, Account& account, const Progress&) -> Session::ResultEdit {
        return [placing, log = readLoggerFile(file, account)](Project& project) {
            Account placed;
            if (addLoggerFile(project, log, *placing, placed) == 0) {
                placed.warn(Session::tr("The project has all of these readings already.").toStdString());
            }
            return placed.warnings();
        };
    };
    const auto addRows = [placing, &session](Form& form) { addPlacingRows(form, session.project(), *placing); };
    importWithReview(session, parent, {Session::tr("Add readings"), file, read, done, addRows});
}

} // namespace

QStringList sensorKindTitles() {
    return {Session::tr("Robot"), Session::tr("Logger"), Session::tr("Building sensor")};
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
    importLoggerFile(session, parent, file, done);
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
                if (each.sensor == series.sensor && each.room == series.room) {
                    if (removed) {
                        continue;
                    }
                    each.sensor = placing.sensor;
                    each.kind = placing.kind;
                    each.room = placing.room;
                }
                addSeries(project.ambient, each);
            }
        });
    });
}

} // namespace thermarover::gui
