#include "gui/plan/round/round_rows.hpp"

#include "gui/plan/round/hours_rows.hpp"
#include "gui/plan/round/schedule_dialog.hpp"
#include "gui/widgets/common/text.hpp"

#include "thermarover/planning_jobs/timetables.hpp"

#include <QComboBox>
#include <QLineEdit>
#include <QMenu>
#include <QPushButton>

namespace thermarover::gui {
namespace {

void askForRoundName(Session& session, QWidget* parent, const QString& title, const std::string& name,
                     void (*apply)(Project&, std::string_view)) {
    auto* form = new Form;
    QLineEdit* field = form->addText(Form::tr("Name"), Form::tr("Such as Night or Plant rooms"), [](const QString&) {});
    field->setText(toQt(name));
    field->selectAll();
    field->setFocus();
    runCheckedFormDialog(parent, title, form, Form::tr("OK"), [&] {
        session.editOrThrow(title, [&](Project& project) { apply(project, field->text().toStdString()); });
    });
}

} // namespace

void addNamedRoundRows(Form& form, Session& session) {
    QComboBox* choice = form.addChoice(
        Form::tr("Round"), Form::tr("Each round has its own tasks. All share the robots and the dock"), {},
        [&session](int index) {
            const std::string name = session.project().timetable.rounds().at(index)->name;
            session.edit(Form::tr("Choose a round"), [&](Project& project) { chooseRound(project, name); });
        });
    auto* menu = new QMenu(&form);
    menu->addAction(Form::tr("New round…"), &form,
                    [&] { askForRoundName(session, form.window(), Form::tr("New round"), {}, addRound); });
    menu->addAction(Form::tr("Rename this round…"), &form, [&] {
        askForRoundName(session, form.window(), Form::tr("Rename the round"), session.project().timetable.current.name,
                        renameRound);
    });
    QAction* remove = menu->addAction(Form::tr("Remove this round"), &form,
                                      [&] { session.edit(Form::tr("Remove a round"), removeRound); });
    form.addButton(Form::tr("Rounds"), Form::tr("Add, rename or remove a round"), [] {})->setMenu(menu);
    form.addButtonBeside(Form::tr("Schedule…"),
                         Form::tr("Choose when rounds start, and when rooms are closed to robots"),
                         [&] { editSchedule(session, form.window()); });
    const auto follow = [=, &session] {
        const Timetable& timetable = session.project().timetable;
        choice->clear();
        for (const RoundTimes* round : timetable.rounds()) {
            choice->addItem(toQt(round->name));
        }
        choice->setCurrentText(toQt(timetable.current.name));
        remove->setEnabled(!timetable.others.empty());
    };
    QObject::connect(&session.document(), &Document::changed, choice, follow);
    follow();
}

void addTaskTermRows(Form& form, Session& session, const std::string& task) {
    const Project& project = session.project();
    form.addChoice(Form::tr("Priority"), Form::tr("Each robot does its tasks of a higher priority first"),
                   {Form::tr("High"), Form::tr("Normal"), Form::tr("Low")},
                   static_cast<int>(project.round.priorityOf(task)), [&session, task](int index) {
                       session.edit(Form::tr("Change priority"), [&](Project& next) {
                           setPriority(next.round, task, static_cast<Priority>(index));
                       });
                   });
    std::optional<WeeklyHours> hours;
    if (project.timetable.current.taskHours.contains(task)) {
        hours = project.timetable.current.taskHours.at(task);
    }
    form.addFact(Form::tr("May be done"), hours ? toQt(describe(*hours)) : Form::tr("At any time"));
    form.addButton(Form::tr("Set its hours…"),
                   Form::tr("The round waits for these hours, and does the task first if they end soon"),
                   [=, &session, window = form.window()] {
                       constexpr WeeklyHours night{everyDay, 22 * 60, 6 * 60};
                       auto* rows = new Form;
                       const auto chosen = addHoursRows(*rows, hours.value_or(night));
                       // The edit makes these rows anew, so the dialog must not run from within their button.
                       QTimer::singleShot(0, window, [=, &session] {
                           runCheckedFormDialog(window, Form::tr("Hours of the task"), rows, Form::tr("OK"), [&] {
                               session.editOrThrow(Form::tr("Change a task's hours"),
                                                   [&](Project& next) { setTaskHours(next, task, chosen()); });
                           });
                       });
                   });
    form.addButtonBeside(Form::tr("Any time"), {},
                         [&session, task] {
                             session.edit(Form::tr("Change a task's hours"),
                                          [&](Project& next) { setTaskHours(next, task, std::nullopt); });
                         })
        ->setEnabled(hours.has_value());
}

} // namespace thermarover::gui
