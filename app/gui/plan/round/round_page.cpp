#include "gui/plan/round/round_page.hpp"

#include "gui/plan/building/importing.hpp"
#include "gui/plan/round/round_details.hpp"
#include "gui/plan/round/scan_positions.hpp"
#include "gui/plan_view/block_tool.hpp"
#include "gui/plan_view/place_tool.hpp"
#include "gui/session/exporting.hpp"
#include "gui/session/file_dialogs.hpp"
#include "gui/widgets/common/text.hpp"
#include "gui/widgets/common/theme.hpp"

#include "thermarover/allocation/schedule.hpp"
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

bool canAllocate(const Round& round) {
    return !round.tasks.empty() && std::none_of(round.robots.begin(), round.robots.end(),
                                                [&](const Robot& robot) { return round.depotOf(robot).empty(); });
}

} // namespace

RoundPage::RoundPage(Session& session)
    : PlanPage(session, tr("Round"), {.places = false, .tasks = true, .tours = true}),
      search_(new RoundSearch(session, this)),
      playback_(new Playback(session, this)) {
    addSelectTool();
    addStopControls();
    addCaptureControls();
    addRobotControls();
    addResultControls();
    addQuestionControls();
    addLimitControls();
    addSearchControls();
    connect(search_, &RoundSearch::toursChanged, this, &PlanPage::pictureChanged);
    connect(playback_, &Playback::changed, this, &PlanPage::pictureChanged);
}

void RoundPage::addStopControls() {
    QAction* depotTool = addTool("depot", tr("Choose the depot"), Qt::Key_D,
                                 tr("Click the room or node where the robots start and end."),
                                 std::make_shared<PlaceTool>(session(), [this](const std::string& node) {
                                     editRound(tr("Choose depot"), [&](Round& round) { round.depot = node; });
                                 }));
    QAction* taskTool = addTool("task", tr("Choose tasks"), Qt::Key_T,
                                tr("Click a room or node to visit it, and again to leave it out."),
                                std::make_shared<PlaceTool>(session(), [this](const std::string& node) {
                                    editRound(tr("Choose task"), [&](Round& round) {
                                        std::erase(round.done, node);
                                        if (std::erase(round.tasks, node) == 0 && node != round.depot) {
                                            round.tasks.push_back(node);
                                        }
                                    });
                                }));

    QLabel* depot = addFact(tr("Depot"));
    QPushButton* pickDepot =
        addButton(tr("Choose depot"), depotTool->whatsThis(), [depotTool] { depotTool->trigger(); });
    QPushButton* bestDock = addButtonBeside(tr("Find best dock"), tr("Try the most central places for the depot"),
                                            [this] { search_->findDocks(); });
    QLabel* tasks = addFact(tr("Tasks"));
    QPushButton* pickTasks = addButton(tr("Choose tasks"), taskTool->whatsThis(), [taskTool] { taskTool->trigger(); });
    QPushButton* all =
        addButtonBeside(tr("All rooms"), tr("Visit every room that can be reached from the depot"), [this] {
            editRound(tr("Visit all rooms"),
                      [&](Round& round) { round.tasks = reachableRoomNodes(project().network, round.depot); });
        });
    QPushButton* import =
        addButton(tr("Import tasks…"), tr("Rooms or places, with their times, from a CSV file"), [this] {
            for (const QString& file :
                 askForFiles(this, tr("Import tasks"), {fileFilter(tr("Tables"), tablePatterns())})) {
                importPlaceTable(session(), toPath(file), true);
            }
        });
    QPushButton* none = addButtonBeside(tr("No tasks"), tr("Remove all tasks"), [this] {
        editRound(tr("Remove tasks"), [](Round& round) {
            round.tasks.clear();
            restartRound(round);
        });
    });
    QPushButton* scans =
        addButton(tr("Add scan positions…"), tr("The fewest places from which a scanner sees this floor"),
                  [this] { proposeScanTasks(session(), window()); });
    follow(this, [=, this] {
        const Round& round = project().round;
        const Node* node = project().network.findNode(round.depot);
        depot->setText(node != nullptr ? toQt(describePlace(project().network, *node)) : tr("Not chosen"));
        tasks->setText(round.tasks.empty() ? tr("None chosen")
                       : round.isUnderWay()
                           ? tr("%1 to do, %2 done").arg(round.openTasks().size()).arg(round.done.size())
                           : formatCount(round.openTasks().size()));
        for (QPushButton* button : {pickDepot, pickTasks, all, import, scans}) {
            button->setEnabled(!project().network.nodes.empty());
        }
        none->setEnabled(!round.tasks.empty());
        bestDock->setEnabled(!round.tasks.empty());
    });
}

void RoundPage::addCaptureControls() {
    QComboBox* capture = addChoice(
        tr("Capture"), tr("What a robot takes at each task. Select a task to give it another."), captureTitles(),
        [this](int choice) {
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
    form.addChoice(tr("Captures"), tr("What the robot takes at this task"), titles,
                   [=, this](int choice) {
                       if (choice < std::ssize(offeredActions)) {
                           editRound(tr("Change capture"),
                                     [&](Round& round) { round.captures[task] = {offeredActions.at(choice)}; });
                       }
                   })
        ->setCurrentIndex(choiceOf(capture.action));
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
        tr("Aim"),
        tr("The period is the time until the last robot is back. Driving least may leave robots at the depot."),
        {tr("Shortest longest tour"), tr("Least total distance"), tr("Shortest period")}, [this](int choice) {
            editRound(tr("Change aim"), [&](Round& round) { round.objective = static_cast<Objective>(choice); });
        });
    follow(this, [=, this] { objective->setCurrentIndex(static_cast<int>(project().round.objective)); });
}

void RoundPage::addResultControls() {
    addTool("block", tr("Block a lane"), Qt::Key_B,
            tr("Click a lane or lift to block or open it. During the preview, the robots replan from where they are."),
            std::make_shared<BlockTool>(session(), [this](const std::vector<Edge>& lanes) {
                const bool blocking = !isBlocked(lanes.front(), project().round.blocked);
                changeBlocks(blocking ? tr("Block lane") : tr("Open lane"), [&](Round& round) {
                    std::for_each(lanes.begin(), lanes.end(),
                                  [&](const Edge& lane) { setBlocked(round, lane, blocking); });
                });
            }));
    QPushButton* go = addPrimaryButton(tr("Allocate tours"), tr("Share the tasks among the robots (Ctrl+R)"),
                                       [this] { search_->allocate(tr("Allocate tours")); });
    go->setShortcut(QKeySequence("Ctrl+R"));
    QLabel* note = addNote();
    note->setAccessibleName(tr("Result"));
    QPushButton* unblock = addButton(tr("Open all lanes"), tr("Take back every block"), [this] {
        changeBlocks(tr("Open all lanes"), [](Round& round) { round.blocked.clear(); });
    });
    QPushButton* restart =
        addButtonBeside(tr("Restart round"), tr("Put the robots back at their depots, with all tasks to do"), [this] {
            if (editRound(tr("Restart round"), restartRound) && canAllocate(project().round)) {
                search_->allocate(tr("Allocate tours"));
            }
        });
    QPushButton* print = addButton(tr("Save to print…"), tr("A PDF with each robot's stops and map"),
                                   [this] { exportInteractively(session(), this, "tours-pdf"); });
    QPushButton* csv = addButtonBeside(tr("Save as CSV…"), tr("A row for each stop"),
                                       [this] { exportInteractively(session(), this, "tours-csv"); });
    const auto refresh = [=, this] {
        go->setEnabled(canAllocate(project().round));
        note->setText(summary());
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
        addNumber(tr("Period"), tr("How often each task should come round"), {0.1, 1e5, 5, 1, tr("min")},
                  [this](double minutes) { search_->setWantedPeriod(60 * minutes); });
    showValue(period, search_->wantedPeriod() / 60);
    QPushButton* fewest =
        addButton(tr("Fewest robots"), tr("Find the smallest fleet that keeps this period, and take it"),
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
        tr("At each task"),
        tr("The time that a task takes besides its capture. Select a task to give it a time of its own."),
        {0, 1e6, 5, 0, tr("s")}, [](const Round& round) { return round.taskTime; },
        [](Round& round, double seconds) { round.taskTime = seconds; });
    addSetting(
        tr("Camera's view"), tr("Of the thermal camera, from left to right. It gives the time that a panorama takes."),
        {10, 180, 1, 0, "°"}, [](const Round& round) { return round.cameraView; },
        [](Round& round, double angle) { round.cameraView = angle; });
    addSetting(
        tr("Lift wait"), tr("The wait before each ride"), {0, 1e6, 5, 0, tr("s")},
        [](const Round& round) { return round.liftWait; },
        [](Round& round, double seconds) { round.liftWait = seconds; });
    const NumberRange metres{0, 1e7, 10, 1, tr("m")};
    for (QDoubleSpinBox* limit :
         {addSetting(
              tr("Least distance"), tr("What each robot must drive"), metres,
              [](const Round& round) { return round.limits.minDistance; },
              [](Round& round, double value) { round.limits.minDistance = value; }),
          addSetting(
              tr("Most distance"), tr("What each robot may drive. For a battery, give a range in the Fleet table."),
              metres, [](const Round& round) { return round.limits.maxDistance.value_or(0); },
              [](Round& round, double value) {
                  round.limits.maxDistance = value > 0 ? std::optional(value) : std::nullopt;
              }),
          addSetting(
              tr("Fewest tasks"), tr("What each robot must do"), {0, mostTablePlaces},
              [](const Round& round) { return round.limits.minTasks; },
              [](Round& round, double value) { round.limits.minTasks = static_cast<int>(value); })}) {
        limit->setSpecialValueText(tr("No limit"));
    }
    endFolded();
}

void RoundPage::addSearchControls() {
    beginFolded(tr("Search"));
    addChoice(tr("Method"),
              tr("Exact goes on until it has a proof. Iterative is a published baseline, for comparison."),
              {tr("Best"), tr("Exact"), tr("Iterative")},
              [this](int choice) { search_->options().method = static_cast<AllocationMethod>(choice); });
    showValue(addNumber(tr("Time limit"), tr("A search ends sooner when it has a proof or makes no more progress"),
                        {0.1, 86400, 5, 1, tr("s")},
                        [this](double seconds) { search_->options().timeLimit = seconds; }),
              search_->options().timeLimit);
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

QString RoundPage::summary() const {
    const Allocation* tours = search_->tours();
    if (tours == nullptr) {
        return project().network.nodes.empty() ? tr("Build the network first.")
               : project().round.tasks.empty()
                   ? (project().round.depot.empty() ? tr("Choose the depot first.") : tr("Choose some tasks first."))
               : canAllocate(project().round) ? QString()
                                              : tr("Choose the depot first.");
    }
    const auto& earlier = project().earlierAllocation;
    const QString bound =
        tours->objective == Objective::Period ? formatTime(tours->lowerBound) : formatMetres(tours->lowerBound);

    return QStringList{
        tr("Period %1; longest tour %2, all together %3.")
            .arg(formatTime(tours->period()), formatMetres(tours->longest()), formatMetres(tours->total())),
        earlier ? tr("The period was %1 before.").arg(formatTime(earlier->period())) : QString(),
        tours->optimal ? tr("This is proven the best.") : tr("Lower bound: %1.").arg(bound),
        joined(brokenLimits(project().round, *tours), " ")}
        .join(' ')
        .simplified();
}

QWidget* RoundPage::makeDetails() {
    return new RoundDetails(session(), *search_, *playback_);
}

void RoundPage::addSelectionRows(Form& form) {
    const Selection& selection = document().selection();
    const Room* room = project().network.findRoom(selection.room);
    const std::string task = room != nullptr ? room->node : selection.nodes.size() == 1 ? *selection.nodes.begin() : "";
    const Round& round = project().round;
    if (!has(round.openTasks(), task)) {
        return;
    }
    form.addHeading(tr("Task"));
    addCaptureRows(form, task);
    QStringList names;
    for (std::size_t robot = 0; robot < round.robots.size(); ++robot) {
        names.append(toQt(round.robotName(robot)));
    }
    for (int robot = 0; project().allocation && robot < std::ssize(project().allocation->tours); ++robot) {
        const std::vector<std::string>& tasks = project().allocation->tours[robot].tasks;
        if (const auto found = std::find(tasks.begin(), tasks.end(), task); found != tasks.end()) {
            form.addChoice(tr("Done by"), tr("Give the task to another robot, where it adds least"), names,
                           [=, this](int other) { search_->moveTask(task, other); })
                ->setCurrentIndex(robot);
            showValue(form.addNumber(
                          tr("In order"), tr("Its place among that robot's tasks"),
                          {1, static_cast<double>(tasks.size())},
                          [=, this](double place) { search_->moveTask(task, robot, static_cast<int>(place) - 1); }),
                      static_cast<double>(found - tasks.begin() + 1));
        }
    }
    showValue(form.addNumber(tr("Takes"), tr("The time at this task, besides its capture"), {0, 1e6, 5, 0, tr("s")},
                             [=, this](double seconds) {
                                 editRound(
                                     tr("Change task time"),
                                     [&](Round& next) {
                                         next.taskTimes[task] = seconds;
                                         if (seconds == next.taskTime) {
                                             next.taskTimes.erase(task);
                                         }
                                     },
                                     true);
                             }),
              round.stayAt(task));
}

const Allocation* RoundPage::shownTours() const {
    return search_->tours();
}

void RoundPage::paintOver(Canvas& canvas, const FloorScene& scene) const {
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

/// Tours that there are give way to new ones at once: from the start, or from the time of the preview.
void RoundPage::changeBlocks(const QString& description, const std::function<void(Round&)>& change) {
    const bool planned = project().allocation || project().earlierAllocation;
    const double time = playback_->time() < playback_->end() ? playback_->time() : 0;
    const bool changed = session().edit(description, [&](Project& next) {
        change(next.round);
        if (time > 0) {
            next.round = remainderAt(next.round, *next.allocation, time);
            next.earlierAllocation = std::exchange(next.allocation, std::nullopt);
        }
    });
    if (changed && planned) {
        search_->allocate(tr("Allocate tours"));
    }
}

} // namespace thermarover::gui
