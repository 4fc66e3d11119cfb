#include "gui/plan/round/equipment_list.hpp"

#include "gui/plan/building/importing.hpp"
#include "gui/plan/round/equipment_dialog.hpp"
#include "gui/session/file_dialogs.hpp"
#include "gui/session/reviewed_import.hpp"
#include "gui/widgets/common/buttoned_table.hpp"
#include "gui/widgets/common/text.hpp"
#include "gui/widgets/common/theme.hpp"

#include "thermarover/inspection_jobs/equipment.hpp"
#include "thermarover/painting/thermal_painting.hpp"

#include <QCoreApplication>
#include <QPushButton>

namespace thermarover::gui {
namespace {

struct Things {
    Q_DECLARE_TR_FUNCTIONS(Things)
};

class EquipmentTool : public MapTool {
public:
    EquipmentTool(Session& session, QWidget* parent) : session_(session), parent_(parent) {}

    void click(const Pointer& pointer) override {
        constexpr double usualHeight = 1.2; // Metres.
        if (const Equipment* there = under(pointer)) {
            editEquipment(session_, parent_->window(), *there);
        } else if (const Floor* floor = session_.document().currentFloor()) {
            editEquipment(session_, parent_->window(), {.floor = floor->id, .place = {pointer.position, usualHeight}});
        }
    }

    void doubleClick(const Pointer& /*pointer*/) override {}

    bool beginDrag(const Pointer& start) override {
        if (const Equipment* there = under(start)) {
            dragged_ = *there;
        }
        return dragged_.has_value();
    }

    void drag(const Pointer& pointer) override {
        if (dragged_) {
            dragged_->place.position = pointer.position;
        }
    }

    void endDrag(const Pointer& pointer) override {
        drag(pointer);
        if (const auto moved = std::exchange(dragged_, std::nullopt)) {
            session_.edit(Things::tr("Move equipment"), [&](Project& project) { putEquipment(project, *moved); });
        }
    }

    bool cancel() override { return std::exchange(dragged_, std::nullopt).has_value(); }

    void paint(Canvas& canvas) override {
        if (dragged_) {
            canvas.square(dragged_->place.position, 9, canvas.colours().text);
        }
    }

private:
    const Equipment* under(const Pointer& pointer) const {
        const Floor* floor = session_.document().currentFloor();
        for (const Equipment& each : session_.project().equipment) {
            if (floor != nullptr && each.floor == floor->id &&
                distance(each.place.position, pointer.position) < pointer.reach) {
                return &each;
            }
        }
        return nullptr;
    }

    Session& session_;
    QWidget* parent_;
    std::optional<Equipment> dragged_;
};

QString describeLimits(const EquipmentLimits& limits, const ThermalDisplay& display) {
    QStringList parts;
    if (limits.lowest) {
        parts.append(Things::tr("from %1").arg(formatTemperature(*limits.lowest, display)));
    }
    if (limits.highest) {
        parts.append(Things::tr("up to %1").arg(formatTemperature(*limits.highest, display)));
    }
    if (limits.greatestRise) {
        parts.append(Things::tr("rise %1").arg(formatDifference(*limits.greatestRise, display)));
    }
    return parts.join(", ");
}

void fillEquipment(Table& table, const Project& project) {
    int row = 0;
    for (const Equipment& equipment : project.equipment) {
        const Room* room = roomOf(project, equipment);
        QString read;
        QIcon symbol;
        if (const auto [scan, reading] = lastReadingOf(project, equipment); reading != nullptr) {
            read = toQt(describeBreach(equipment.limits, *reading, project.thermalDisplay));
            if (read.isEmpty()) {
                read = formatTemperature(reading->highest, project.thermalDisplay);
            } else {
                symbol = icon("warning");
            }
            read = (scan->simulated ? Things::tr("%1 (%2, simulated)") : Things::tr("%1 (%2)"))
                       .arg(read, toQt(scan->name));
        }
        QStringList own;
        for (const auto& [heading, text] : equipment.columns) {
            own.append((toQt(heading) + ": " + toQt(text)).simplified());
        }
        table.setRow(row++,
                     {toQt(equipment.name), toQt(equipment.kind), room != nullptr ? toQt(room->name) : QString(),
                      describeLimits(equipment.limits, project.thermalDisplay),
                      taskOf(project, equipment).empty() ? Things::tr("No") : Things::tr("Yes"), read, own.join("; ")},
                     symbol);
    }
    table.keepRows(row);
    table.fitColumns();
}

} // namespace

QWidget* makeEquipmentList(Session& session) {
    auto* list = new ButtonedTable(new Table(
        Things::tr("Equipment"), {Things::tr("Name"), Things::tr("Kind"), Things::tr("Room"), Things::tr("Limits"),
                                  Things::tr("In round"), Things::tr("Last reading"), Things::tr("Own columns")}));
    const auto change = [&session, list](int row) {
        editEquipment(session, list->window(), session.project().equipment.at(row));
    };
    list->addButton(
        Things::tr("Import equipment…"), Things::tr("Read names, places, limits and columns of your own from a table"),
        [&session, list] {
            for (const QString& file : askForFiles(list, Things::tr("Import equipment"),
                                                   {fileFilter(Things::tr("Tables"), tablePatterns())})) {
                const auto read = [file](Project& project, Account& account, const Progress&) {
                    importEquipment(project, toPath(file), account);
                    return Session::ResultEdit();
                };
                importWithReview(session, list->window(), {Things::tr("Import equipment"), toPath(file), read});
            }
        });
    list->addRowButton(Things::tr("Change…"), {}, change);
    list->addRowButton(Things::tr("Remove it"), Things::tr("Its findings stay in the register"), [&session](int row) {
        session.edit(Things::tr("Remove equipment"),
                     [&](Project& project) { removeEquipment(project, std::string(project.equipment.at(row).id)); });
    });
    QPushButton* save = list->addButton(
        Things::tr("Save the list…"),
        Things::tr("Save it with the last readings, as a table that can be imported again"), [&session, list] {
            session.saveInBackground(
                askWhereToSave(list, Things::tr("Save the list"), Things::tr("Equipment.xlsx"), spreadsheetFilter()),
                [](const Project& project, const std::filesystem::path& file, const Progress&) {
                    equipmentTable(project).save(file);
                });
        });
    QObject::connect(&list->table(), &Table::itemActivated, list,
                     [list, change] { change(list->table().selectedRow()); });
    const auto follow = [&session, list, save] {
        fillEquipment(list->table(), session.project());
        save->setEnabled(!session.project().equipment.empty());
    };
    QObject::connect(&session.document(), &Document::changed, list, follow);
    follow();
    return list;
}

std::shared_ptr<MapTool> makeEquipmentTool(Session& session, QWidget* parent) {
    return std::make_shared<EquipmentTool>(session, parent);
}

void paintEquipment(Canvas& canvas, const Project& project, const Floor& floor) {
    for (const Equipment& equipment : project.equipment) {
        if (equipment.floor != floor.id) {
            continue;
        }
        if (const Node* task = project.network.findNode(taskOf(project, equipment))) {
            canvas.line(Polyline{task->position, equipment.place.position}, canvas.colours().faintText, 1, Qt::DotLine);
        }
        canvas.square(equipment.place.position, 11, canvas.colours().floor);
        canvas.square(equipment.place.position, 8, canvas.colours().text);
        canvas.label(equipment.place.position, toQt(equipment.name), canvas.colours().text, {0, 14});
    }
}

} // namespace thermarover::gui
