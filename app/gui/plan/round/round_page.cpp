#include "gui/plan/round/round_page.hpp"

#include "gui/plan/building/importing.hpp"
#include "gui/plan/round/equipment_list.hpp"
#include "gui/plan/round/round_details.hpp"
#include "gui/plan/round/round_rows.hpp"
#include "gui/plan/round/round_summary.hpp"
#include "gui/plan/round/scan_positions.hpp"
#include "gui/plan_view/block_tool.hpp"
#include "gui/plan_view/place_tool.hpp"
#include "gui/session/exporting.hpp"
#include "gui/session/file_dialogs.hpp"
#include "gui/widgets/common/text.hpp"
#include "gui/widgets/common/theme.hpp"

#include "thermarover/allocation/schedule.hpp"
#include "thermarover/inspection_jobs/equipment.hpp"
#include "thermarover/network/lane_filter.hpp"
#include "thermarover/planning_jobs/rounds.hpp"

#include <QAction>
#include <QComboBox>
#include <QDoubleSpinBox>
#include <QLabel>
#include <QPushButton>

namespace thermarover::gui {
namespace {

/// A picture needs a target, which a finding gives.
constexpr std::array offeredActions{TaskAction::Panorama, TaskAction::Reading, TaskAction::None};

QStringList captureTitles() {
    return {RoundPage::tr("A thermal panorama"), RoundPage::tr("A reading of the air"), RoundPage::tr("Nothing")};
}

int choiceOf(TaskAction action) {
    return static_cast<int>(std::ranges::find(offeredActions, action) - offeredActions.begin());
}

/// The place of the selected room, or the one selected place. Empty for any other selection.
std::string selectedPlaceOf(const Document& document) {
    const Selection& selection = document.selection();
    if (const Room* room = document.project().network.findRoom(selection.room)) {
        return room->node;
    }
    if (selection.nodes.size() == 1) {
        return *selection.nodes.begin();
    }
    return {};
}

void toggleTask(Round& round, const std::string& node) {
    std::erase(round.done, node);
    if (std::erase(round.tasks, node) == 0 && node != round.depot) {
        round.tasks.push_back(node);
    }
}

} // namespace

RoundPage::RoundPage(Session& session)
    : PlanPage(session, tr("Round"), {.places = false, .tasks = true, .tours = true}),
      search_(new RoundSearch(session, this)),
      playback_(new Playback(session, this)) {
    addSelectTool();
    addNamedRoundRows(*this, session);
    addDockControls();
    addTaskControls();
    addCaptureControls();
    addRobotControls();
    addResultControls();
    addQuestionControls();
    addLimitControls();
    addSearchControls();
    connect(search_, &RoundSearch::toursChanged, this, &PlanPage::pictureChanged);
    connect(playback_, &Playback::changed, this, &PlanPage::pictureChanged);
}

void RoundPage::addDockControls() {
    const auto chooseDock = [this](const std::string& node) {
        editRound(tr("Choose dock"), [&](Round& round) { round.depot = node; });
    };
    QAction* tool = addTool("depot", tr("Choose the dock"), Qt::Key_D,
                            tr("Click the room or place where the robots start and end."),
                            std::make_shared<PlaceTool>(session(), chooseDock));
    QLabel* dock = addFact(tr("Dock"));
    QPushButton* pick = addButton(tr("Choose dock"), tool->whatsThis(), [tool] { tool->trigger(); });
    QPushButton* best = addButtonBeside(tr("Find best dock"), tr("Try the most central places as the dock"),
                                        [this] { search_->findDocks(); });
    follow(this, [=, this] {
        dock->setText(describeDock(project()));
        pick->setEnabled(!project().network.nodes.empty());
        best->setEnabled(!project().round.tasks.empty());
    });
}

void RoundPage::addTaskControls() {
    const auto chooseTask = [this](const std::string& node) {
        editRound(tr("Choose task"), [&](Round& round) { toggleTask(round, node); });
    };
    QAction* taskTool = addTool("task", tr("Choose tasks"), Qt::Key_T,
                                tr("Click a room or place to visit it, and again to leave it out."),
                                std::make_shared<PlaceTool>(session(), chooseTask));
    QLabel* tasks = addFact(tr("Tasks"));
    QPushButton* pickTasks = addButton(tr("Choose tasks"), taskTool->whatsThis(), [taskTool] { taskTool->trigger(); });
    QPushButton* all =
        addButtonBeside(tr("All rooms"), tr("Visit every room that can be reached from the dock"), [this] {
            editRound(tr("Visit all rooms"),
                      [&](Round& round) { round.tasks = reachableRoomNodes(project().network, round.depot); });
            session().warn(describeRoomsLeftOut(project().network, project().round.depot));
        });
    QPushButton* import =
        addButton(tr("Import tasks…"), tr("Read rooms or places, with their times, from a table"), [this] {
            for (const QString& file :
                 askForFiles(this, tr("Import tasks"), {fileFilter(tr("Tables"), tablePatterns())})) {
                importPlaceTable(session(), window(), toPath(file), true);
            }
        });
    QPushButton* none = addButtonBeside(tr("Clear tasks"), tr("Remove all tasks"), [this] {
        editRound(tr("Remove tasks"), [](Round& round) {
            round.tasks.clear();
            restartRound(round);
        });
    });
    QPushButton* scans =
        addButton(tr("Add scan positions…"), tr("Add the fewest places from which a scanner sees this floor"),
                  [this] { proposeScanTasks(session(), window()); });
    QAction* equipmentTool =
        addTool("marker", tr("Mark equipment"), Qt::Key_E,
                tr("Click where a board, a pump or a radiator is. Click one to change it, or drag it."),
                makeEquipmentTool(session(), this));
    QPushButton* mark = addButtonBeside(tr("Mark equipment"), equipmentTool->whatsThis(),
                                        [equipmentTool] { equipmentTool->trigger(); });
    QPushButton* equipment =
        addButton(tr("Add all equipment"),
                  tr("Take a picture of each piece in the Equipment table below, and of the model's"), [this] {
                      session().editInBackground(
                          tr("Add equipment"), [](Project& next, const Progress&) { return addEquipmentTasks(next); });
                  });
    follow(this, [=, this] {
        const auto hasEquipment = [](const Floor& floor) { return floor.plan && !floor.plan->model.equipment.empty(); };
        setRowVisible(equipment, !project().equipment.empty() || std::ranges::any_of(project().floors, hasEquipment));
        const Round& round = project().round;
        tasks->setText(describeTaskCount(round));
        for (QPushButton* button : {pickTasks, all, import, scans, mark}) {
            button->setEnabled(!project().network.nodes.empty());
        }
        none->setEnabled(!round.tasks.empty());
    });
}

void RoundPage::addCaptureControls() {
    QComboBox* capture = addChoice(
        tr("Capture"), tr("What a robot captures at each task. Select a task to change it for that task alone."),
        captureTitles(), [this](int choice) {
            editRound(tr("Change capture"), [&](Round& round) { setAction(round, offeredActions.at(choice)); });
        });
    follow(this, [=, this] { capture->setCurrentIndex(choiceOf(project().round.action.value_or(TaskAction::None))); });
}

void RoundPage::addCaptureRows(Form& form, const std::string& task) {
    const TaskCapture capture = project().round.captureAt(task);
    QStringList titles = captureTitles();
    if (capture.action == TaskAction::Picture) {
        titles.append(tr("A picture of a target"));
    }
    form.addChoice(tr("Capture here"), tr("What the robot captures at this task"), titles, choiceOf(capture.action),
                   [=, this](int choice) {
                       if (choice < std::ssize(offeredActions)) {
                           editRound(tr("Change capture"),
                                     [&](Round& round) { round.captures[task] = {offeredActions.at(choice)}; });
                       }
                   });
    if (!capture.targets.empty()) {
        form.addFact(tr("Targets"), formatCount(capture.targets.size()));
    }
}

void RoundPage::addRobotControls() {
    addSetting(
        tr("Robots"), tr("How many robots share the tasks. The Fleet table below the plan describes each."),
        {1, mostRobots}, [](const Round& round) { return round.robots.size(); },
        [](Round& round, double count) { setFleetSize(round, static_cast<int>(count)); });
    QComboBox* objective = addChoice(
        tr("Objective"),
        tr("What is minimised. The period is the time until the last robot is back. Minimising the total distance may "
           "leave robots at the dock."),
        {tr("Minimise longest tour"), tr("Minimise total distance"), tr("Minimise period")}, [this](int choice) {
            editRound(tr("Change objective"), [&](Round& round) { round.objective = static_cast<Objective>(choice); });
        });
    follow(this, [=, this] { objective->setCurrentIndex(static_cast<int>(project().round.objective)); });
}

void RoundPage::addResultControls() {
    addTool("block", tr("Block a lane"), Qt::Key_B,
            tr("Click a lane or lift to block or open it. During the preview, the robots replan from where they are."),
            std::make_shared<BlockTool>(session(), [this](const std::vector<Edge>& lanes) {
                const bool blocking = !isBlocked(lanes.front(), project().round.blocked);
                changeBlocks(blocking ? tr("Block lane") : tr("Open lane"), [&](Round& round) {
                    for (const Edge& lane : lanes) {
                        setBlocked(round, lane, blocking);
                    }
                });
            }));
    QPushButton* go = addPrimaryButton(tr("Allocate tours"), tr("Share the tasks among the robots (Ctrl+R)"),
                                       [this] { search_->allocate(tr("Allocate tours")); });
    go->setShortcut(QKeySequence("Ctrl+R"));
    QLabel* note = addNote();
    note->setAccessibleName(tr("Result"));
    QPushButton* unblock = addButton(tr("Open all lanes"), tr("Open every lane that is blocked"), [this] {
        changeBlocks(tr("Open all lanes"), [](Round& round) { round.blocked.clear(); });
    });
    QPushButton* restart =
        addButtonBeside(tr("Restart round"), tr("Put the robots back at their docks, with all tasks to do"), [this] {
            if (editRound(tr("Restart round"), restartRound) && canAllocate(project().round)) {
                search_->allocate(tr("Allocate tours"));
            }
        });
    QPushButton* print = addButton(tr("Save as PDF…"), tr("Save a PDF with each robot's stops and map"),
                                   [this] { exportInteractively(session(), this, "tours-pdf"); });
    QPushButton* csv = addButtonBeside(tr("Save as table…"), tr("Save a table with a row for each stop"),
                                       [this] { exportInteractively(session(), this, "tours-csv"); });
    const auto refresh = [=, this] {
        go->setEnabled(canAllocate(project().round));
        if (const Allocation* tours = search_->tours()) {
            note->setText(summariseTours(project(), *tours));
        } else {
            note->setText(nextStepTowardsTours(project()));
        }
        unblock->setVisible(!project().round.blocked.empty());
        restart->setVisible(project().round.isUnderWay());
        print->setEnabled(project().allocation.has_value());
        csv->setEnabled(project().allocation.has_value());
    };
    connect(search_, &RoundSearch::toursChanged, this, refresh);
    refresh();
}

void RoundPage::addQuestionControls() {
    beginFolded(tr("How many robots?"));
    QDoubleSpinBox* period =
        addNumber(tr("Target period"), tr("The time within which every task should be visited again"),
                  {0.1, 1e5, 5, 1, tr("min")}, [this](double minutes) { search_->setWantedPeriod(60 * minutes); });
    showValue(period, search_->wantedPeriod() / 60);
    QPushButton* fewest =
        addButton(tr("Fewest robots"), tr("Find the smallest fleet that keeps this period, and use it"),
                  [this] { search_->findFewestRobots(); });
    QPushButton* compare = addButtonBeside(tr("Compare fleets"), tr("Plot the period against the number of robots"),
                                           [this] { search_->compareFleets(); });
    endFolded();
    follow(this, [=, this] {
        fewest->setEnabled(canAllocate(project().round));
        compare->setEnabled(canAllocate(project().round));
    });
}

void RoundPage::addLimitControls() {
    beginFolded(tr("Times and limits"));
    addSetting(
        tr("Time per task"),
        tr("The time that a task takes besides its capture. Select a task to give it a time of its own."),
        {0, 1e6, 5, 0, tr("s")}, [](const Round& round) { return round.taskTime; },
        [](Round& round, double seconds) { round.taskTime = seconds; });
    addSetting(
        tr("Field of view"), tr("The thermal camera's horizontal field of view. It decides how long a panorama takes."),
        {10, 180, 1, 0, "°"}, [](const Round& round) { return round.cameraView; },
        [](Round& round, double angle) { round.cameraView = angle; });
    addSetting(
        tr("Lift wait"), tr("The time that a robot waits before each ride in a lift"), {0, 1e6, 5, 0, tr("s")},
        [](const Round& round) { return round.liftWait; },
        [](Round& round, double seconds) { round.liftWait = seconds; });
    const NumberRange metres{0, 1e7, 10, 1, tr("m")};
    QDoubleSpinBox* minDistance = addSetting(
        tr("Minimum distance"), tr("The distance that each robot must drive at least"), metres,
        [](const Round& round) { return round.limits.minDistance; },
        [](Round& round, double value) { round.limits.minDistance = value; });
    QDoubleSpinBox* maxDistance = addSetting(
        tr("Maximum distance"),
        tr("The distance that each robot may drive at most. For a battery, give a range in the Fleet table."), metres,
        [](const Round& round) { return round.limits.maxDistance.value_or(0); },
        [](Round& round, double value) {
            round.limits.maxDistance.reset();
            if (value > 0) {
                round.limits.maxDistance = value;
            }
        });
    QDoubleSpinBox* minTasks = addSetting(
        tr("Minimum tasks"), tr("The number of tasks that each robot must do at least"), {0, mostTablePlaces},
        [](const Round& round) { return round.limits.minTasks; },
        [](Round& round, double value) { round.limits.minTasks = static_cast<int>(value); });
    for (QDoubleSpinBox* limit : {minDistance, maxDistance, minTasks}) {
        limit->setSpecialValueText(tr("No limit"));
    }
    endFolded();
}

void RoundPage::addSearchControls() {
    beginFolded(tr("Search"));
    addChoice(tr("Method"),
              tr("Exact searches until it has proved the optimum. Iterative is a published baseline, for comparison."),
              {tr("Best"), tr("Exact"), tr("Iterative")},
              [this](int choice) { search_->options().method = static_cast<AllocationMethod>(choice); });
    addNumber(tr("Time limit"), tr("A search ends sooner when it has a proof or makes no more progress"),
              {0.1, 86400, 5, 1, tr("s")}, search_->options().timeLimit,
              [this](double seconds) { search_->options().timeLimit = seconds; });
    endFolded();
}

QDoubleSpinBox* RoundPage::addSetting(const QString& label, const QString& tip, const NumberRange& range,
                                      const std::function<double(const Round&)>& get,
                                      const std::function<void(Round&, double)>& set) {
    QDoubleSpinBox* field = addNumber(label, tip, range, [=, this](double value) {
        editRound(
            tr("Change “%1”").arg(label), [&](Round& round) { set(round, value); }, true);
    });
    follow(this, [=, this] { showValue(field, get(project().round)); });
    return field;
}

QWidget* RoundPage::makeDetails() {
    auto* details = new RoundDetails(session(), *search_, *playback_);
    details->addTab(makeEquipmentList(session()), tr("Equipment"));
    return details;
}

void RoundPage::addSelectionRows(Form& form) {
    const std::string task = selectedPlaceOf(document());
    if (!has(project().round.openTasks(), task)) {
        return;
    }
    form.addHeading(tr("Task"));
    addCaptureRows(form, task);
    addTaskTermRows(form, session(), task);
    if (project().allocation) {
        addTourRows(form, task);
    }
    form.addNumber(tr("Time here"), tr("The time that this task takes besides its capture"), {0, 1e6, 5, 0, tr("s")},
                   project().round.stayAt(task), [=, this](double seconds) {
                       const auto change = [&](Round& round) {
                           if (seconds == round.taskTime) {
                               round.taskTimes.erase(task);
                           } else {
                               round.taskTimes[task] = seconds;
                           }
                       };
                       editRound(tr("Change task time"), change, true);
                   });
}

void RoundPage::addTourRows(Form& form, const std::string& task) {
    QStringList names;
    for (std::size_t robot = 0; robot < project().round.robots.size(); ++robot) {
        names.append(toQt(project().round.robotName(robot)));
    }
    const std::vector<Tour>& tours = project().allocation->tours;
    for (int robot = 0; robot < std::ssize(tours); ++robot) {
        const std::vector<std::string>& tasks = tours[robot].tasks;
        const auto found = std::find(tasks.begin(), tasks.end(), task);
        if (found == tasks.end()) {
            continue;
        }
        form.addChoice(tr("Done by"), tr("Give the task to another robot. It goes where it lengthens that tour least."),
                       names, robot, [=, this](int other) { search_->moveTask(task, other); });
        const auto number = static_cast<double>(found - tasks.begin() + 1);
        form.addNumber(tr("Position in tour"), tr("Its position among that robot's tasks"),
                       {1, static_cast<double>(tasks.size())}, number,
                       [=, this](double position) { search_->moveTask(task, robot, static_cast<int>(position) - 1); });
    }
}

const Allocation* RoundPage::shownTours() const {
    return search_->tours();
}

void RoundPage::paintOver(Canvas& canvas, const FloorScene& scene) const {
    paintEquipment(canvas, project(), scene.floor());
    if (playback_->time() > 0 && project().allocation) {
        paintRobots(canvas, scene, *project().allocation, playback_->time());
        QPainter& painter = canvas.painter();
        painter.setPen(canvas.colours().text);
        painter.drawText(QPointF(12, 20), tr("Simulated preview, %1").arg(formatTime(playback_->time())));
    }
}

bool RoundPage::editRound(const QString& description, const std::function<void(Round&)>& change, bool mergeable) {
    const auto edit = [&](Project& next) {
        const bool wasEmpty = next.round.tasks.empty();
        change(next.round);
        // A round is there to inspect, until the user says otherwise.
        if (wasEmpty && !next.round.tasks.empty() && !next.round.action) {
            next.round.action = TaskAction::Panorama;
        }
    };
    return session().edit(description, edit, mergeable);
}

/// If there are tours, new ones are allocated at once: from the start, or from the time of the preview.
void RoundPage::changeBlocks(const QString& description, const std::function<void(Round&)>& change) {
    const bool planned = project().allocation || project().earlierAllocation;
    const double time = playback_->time();
    const bool duringPreview = time > 0 && time < playback_->end();
    const bool changed = session().edit(description, [&](Project& next) {
        change(next.round);
        if (duringPreview) {
            next.round = remainderAt(next.round, *next.allocation, time);
            next.earlierAllocation = std::exchange(next.allocation, std::nullopt);
        }
    });
    if (changed && planned) {
        search_->allocate(tr("Allocate tours"));
    }
}

} // namespace thermarover::gui
