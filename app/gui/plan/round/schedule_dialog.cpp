#include "gui/plan/round/schedule_dialog.hpp"

#include "gui/plan/round/hours_rows.hpp"
#include "gui/widgets/common/buttoned_table.hpp"
#include "gui/widgets/common/text.hpp"

#include "thermarover/network/lane_filter.hpp"
#include "thermarover/planning_jobs/timetables.hpp"
#include "thermarover/project/floor_names.hpp"

#include <QBoxLayout>
#include <QCalendarWidget>
#include <QComboBox>
#include <QCoreApplication>
#include <QLabel>
#include <QPainter>
#include <QPushButton>

namespace thermarover::gui {
namespace {

struct Schedule {
    Q_DECLARE_TR_FUNCTIONS(Schedule)
};

/// A month, with the time and the name of each start in its day.
class RoundCalendar : public QCalendarWidget {
public:
    explicit RoundCalendar(const Session& session) : session_(session) {
        setAccessibleName(Schedule::tr("Calendar of the rounds"));
        setGridVisible(true);
        setVerticalHeaderFormat(NoVerticalHeader);
        setSelectionMode(NoSelection);
        setFirstDayOfWeek(Qt::Monday);
        connect(&session.document(), &Document::changed, this, [this] { updateCells(); });
    }

protected:
    void paintCell(QPainter* painter, const QRect& rect, QDate date) const override {
        painter->save();
        painter->fillRect(rect,
                          palette().color(date == QDate::currentDate() ? QPalette::AlternateBase : QPalette::Base));
        painter->setPen(palette().color(date.month() == monthShown() ? QPalette::Text : QPalette::PlaceholderText));
        const QRect inside = rect.adjusted(3, 1, -2, -1);
        painter->drawText(inside, Qt::AlignRight | Qt::AlignTop, QString::number(date.day()));
        QFont small = font();
        small.setPointSizeF(0.85 * small.pointSizeF());
        painter->setFont(small);
        QStringList lines = startsOn(date);
        const int fitting = std::max(1, inside.height() / painter->fontMetrics().height() - 1);
        if (const qsizetype all = lines.size(); all > fitting) {
            lines.resize(fitting - 1);
            lines.append(Schedule::tr("%1 more").arg(all - lines.size()));
        }
        for (QString& line : lines) {
            line = painter->fontMetrics().elidedText(line, Qt::ElideRight, inside.width());
        }
        painter->drawText(inside, Qt::AlignLeft | Qt::AlignBottom, lines.join('\n'));
        painter->restore();
    }

private:
    QStringList startsOn(QDate date) const {
        constexpr double day = 86400;
        const Timetable& timetable = session_.project().timetable;
        if (!timetable.zoneName.empty() && !TimeZone::named(timetable.zoneName)) {
            return {};
        }
        const TimeZone zone = timetable.zone();
        const double midnightInUtc = day * static_cast<double>(QDate(1970, 1, 1).daysTo(date));
        QStringList lines;
        for (const auto& [time, name] : roundsDue(timetable, midnightInUtc - day, midnightInUtc + 2 * day)) {
            if (const double clock = time + zone.offsetAt(time) - midnightInUtc; clock >= 0 && clock < day) {
                lines.append(toQt(clockText(time, zone) + " " + name));
            }
        }
        return lines;
    }

    const Session& session_;
};

/// Each start of each round, as the round's name and the start's number.
std::vector<std::pair<std::string, std::size_t>> startsOf(const Timetable& timetable) {
    std::vector<std::pair<std::string, std::size_t>> starts;
    for (const RoundTimes* round : timetable.rounds()) {
        for (std::size_t start = 0; start < round->starts.size(); ++start) {
            starts.emplace_back(round->name, start);
        }
    }
    return starts;
}

void askForStart(Session& session, QWidget* parent) {
    constexpr WeeklyStart usual{everyDay, 22 * 60};
    auto* form = new Form;
    QStringList names;
    for (const RoundTimes* round : session.project().timetable.rounds()) {
        names.append(toQt(round->name));
    }
    const auto current = static_cast<int>(names.indexOf(toQt(session.project().timetable.current.name)));
    const QComboBox* round = form->addChoice(Schedule::tr("Round"), {}, names, current, [](int) {});
    const auto start = addStartRows(*form, usual);
    runCheckedFormDialog(parent, Schedule::tr("Add a start"), form, Schedule::tr("Add"), [&] {
        session.editOrThrow(Schedule::tr("Add a start"), [&](Project& project) {
            timesOfRound(project, round->currentText().toStdString()).starts.push_back(start());
        });
    });
}

void askForClosure(Session& session, QWidget* parent) {
    constexpr WeeklyHours officeHours{0x1F, 7 * 60, 19 * 60};
    const Project project = session.project();
    const Network& network = project.network;
    const auto onFloor = [&](const std::string& name, const std::string& floor) {
        return toQt(project.floors.size() > 1 ? name + ", " + nameOfFloor(project, floor) : name);
    };
    std::multimap<QString, std::function<void(Project&, const WeeklyHours&)>> closers;
    for (const Room& room : network.rooms) {
        closers.emplace(onFloor(room.name, room.floor),
                        [&room](Project& next, const WeeklyHours& hours) { closeRoom(next, room, hours); });
    }
    for (const Edge& lane : network.edges) {
        if (lane.kind == EdgeKind::Door || lane.kind == EdgeKind::Elevator) {
            closers.emplace(onFloor(capitalised(describeLane(network, lane)), network.findNode(lane.from)->floor),
                            [&lane](Project& next, const WeeklyHours& hours) { closeLane(next, lane, hours); });
        }
    }
    QStringList names;
    std::ranges::transform(closers, std::back_inserter(names), [](const auto& entry) { return entry.first; });
    auto* form = new Form;
    const QComboBox* what =
        form->addChoice(Schedule::tr("Room or door"),
                        Schedule::tr("Robots keep out of it, and of all that lies only behind it"), names, [](int) {});
    const auto hours = addHoursRows(*form, officeHours);
    runCheckedFormDialog(parent, Schedule::tr("Close to robots"), form, Schedule::tr("Close it"), [&] {
        if (what->currentIndex() < 0) {
            throw InputError("the building has no rooms or doors", "Build its network first.");
        }
        session.editOrThrow(Schedule::tr("Close to robots"), [&](Project& next) {
            std::next(closers.begin(), what->currentIndex())->second(next, hours());
        });
    });
}

/// Calls `fill` now and after each change of the project.
void keepFilled(Session& session, Table& table,
                const std::function<std::vector<QStringList>(const Timetable&)>& rowsOf) {
    const auto fill = [&session, &table, rowsOf] {
        int number = 0;
        for (const QStringList& row : rowsOf(session.project().timetable)) {
            table.setRow(number++, row);
        }
        table.keepRows(number);
        table.fitColumns();
    };
    QObject::connect(&session.document(), &Document::changed, &table, fill);
    fill();
}

QWidget* makeStarts(Session& session) {
    auto* list = new ButtonedTable(new Table(Schedule::tr("Starts"), {Schedule::tr("Round"), Schedule::tr("Starts")}));
    list->addButton(Schedule::tr("Add a start…"),
                    Schedule::tr("Have the service run a round on certain days, at a certain time"),
                    [&session, list] { askForStart(session, list); });
    list->addRowButton(Schedule::tr("Remove the start"), {}, [&session](int row) {
        const auto start = startsOf(session.project().timetable).at(row);
        session.edit(Schedule::tr("Remove a start"), [&](Project& project) {
            std::vector<WeeklyStart>& starts = timesOfRound(project, start.first).starts;
            starts.erase(starts.begin() + static_cast<std::ptrdiff_t>(start.second));
        });
    });
    keepFilled(session, list->table(), [](const Timetable& timetable) {
        std::vector<QStringList> rows;
        for (const RoundTimes* round : timetable.rounds()) {
            for (const WeeklyStart& start : round->starts) {
                rows.push_back({toQt(round->name), toQt(describe(start))});
            }
        }
        return rows;
    });
    return list;
}

QWidget* makeClosures(Session& session) {
    auto* list = new ButtonedTable(
        new Table(Schedule::tr("Closed hours"), {Schedule::tr("Hours"), Schedule::tr("Closed to robots")}));
    list->addButton(Schedule::tr("Close a room or door…"), Schedule::tr("Keep robots out at certain hours"),
                    [&session, list] { askForClosure(session, list); });
    list->addRowButton(Schedule::tr("Open it again"), {}, [&session](int row) {
        session.edit(Schedule::tr("Remove closed hours"), [&](Project& project) {
            project.timetable.closures.erase(project.timetable.closures.begin() + row);
        });
    });
    keepFilled(session, list->table(), [](const Timetable& timetable) {
        std::vector<QStringList> rows;
        for (const Closure& closure : timetable.closures) {
            rows.push_back({toQt(describe(closure.hours)), toQt(capitalised(closure.name))});
        }
        return rows;
    });
    return list;
}

QWidget* makeClockRows(Session& session) {
    const Timetable& timetable = session.project().timetable;
    auto* form = new Form;
    std::vector<std::string> zones = TimeZone::allNames();
    if (!timetable.zoneName.empty() && !has(zones, timetable.zoneName)) {
        zones.push_back(timetable.zoneName);
    }
    zones.insert(zones.begin(), "");
    QStringList names = joined(zones, "\n").split('\n');
    names.front() = Schedule::tr("This computer's");
    form->addChoice(Schedule::tr("Time zone"), Schedule::tr("The building's"), names,
                    static_cast<int>(std::ranges::find(zones, timetable.zoneName) - zones.begin()),
                    [&session, zones](int index) {
                        session.edit(Schedule::tr("Change the time zone"),
                                     [&](Project& project) { setTimeZone(project, zones.at(index)); });
                    });
    form->addNumber(Schedule::tr("Starts late by"),
                    Schedule::tr("A round that cannot start on time, or is interrupted, still runs within this. After "
                                 "that it is only reported"),
                    {1, 1440, 15, 0, Schedule::tr("min at most")}, timetable.latestStart / 60,
                    [&session](double minutes) {
                        session.edit(
                            Schedule::tr("Change the latest start"),
                            [&](Project& project) { project.timetable.latestStart = 60 * minutes; }, true);
                    });
    form->addNote(Schedule::tr("The service runs these rounds. Save the project, and start it in Monitor."));
    form->setFixedHeight(130);
    return form;
}

} // namespace

void editSchedule(Session& session, QWidget* parent) {
    auto* content = new QWidget;
    auto* row = new QHBoxLayout(content);
    auto* side = new QVBoxLayout;
    row->setContentsMargins({});
    row->addWidget(new RoundCalendar(session), 2);
    row->addLayout(side, 1);
    side->addWidget(makeStarts(session), 1);
    side->addWidget(makeClosures(session), 1);
    side->addWidget(makeClockRows(session));
    runContentDialog(parent, Schedule::tr("Schedule"), content, {1080, 600});
}

} // namespace thermarover::gui
