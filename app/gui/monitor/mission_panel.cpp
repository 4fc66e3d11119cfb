#include "gui/monitor/mission_panel.hpp"

#include "gui/monitor/exploration_parts.hpp"
#include "gui/monitor/history_dialog.hpp"
#include "gui/session/wording.hpp"
#include "gui/widgets/common/text.hpp"

#include <QComboBox>
#include <QLabel>
#include <QPushButton>

namespace thermarover::gui {

MissionPanel::MissionPanel(Session& session, LiveFleet& fleet, ExplorationRun& exploration, Pointing& pointing)
    : session_(session),
      fleet_(fleet),
      exploration_(exploration),
      results_(new RoundResults(session, fleet, this)),
      service_(new ServiceRows(session, fleet, this)),
      robotRows_(new RobotRows(
          session, fleet, pointing,
          [this](const std::string& robot, const QString& button) { return confirmMotion(button, robot); }, this)) {
    connect(service_, &ServiceRows::changed, this, &MissionPanel::follow, Qt::QueuedConnection);
    const auto refillAll = [this] {
        progress_ = nullptr;
        follow();
    };
    connect(results_, &RoundResults::changed, this, refillAll, Qt::QueuedConnection);
    connect(&exploration, &ExplorationRun::changed, this, &MissionPanel::follow, Qt::QueuedConnection);
    // Queued, because the rows may be made anew while one of their buttons is being pressed.
    connect(&session.document(), &Document::changed, this, &MissionPanel::follow, Qt::QueuedConnection);
    connect(&fleet, &LiveFleet::ticked, this, &MissionPanel::follow, Qt::QueuedConnection);
    connect(&session.document(), &Document::replaced, this, [this] {
        fleet_.close();
        source_ = session_.project().links.empty() ? Source::Simulation : Source::Robots;
        // Whoever opens a project whose robots may be moving must see that, and be able to stop them.
        if (isServiceRunning(session_.document().folder()) && fleet_.attach()) {
            source_ = Source::Service;
        }
    });
    follow();
}

/// Whether robots have been told to stand still while no round is under way, as after Stop all.
bool MissionPanel::isHeldOutsideRound() const {
    const auto isHeld = [](const RobotState& robot) { return robot.status.stop != StopState::None; };
    const bool isServiceHeld = fleet_.isAttached() && service_->status() && service_->status()->held;
    return fleet_.takesOrders() && !isUnderWay(fleet_.state().mission.phase) &&
           (isServiceHeld || std::ranges::any_of(fleet_.state().robots, isHeld));
}

void MissionPanel::follow() {
    const Project& project = session_.project();
    RowInputs wanted{.source = source_,
                     .connected = fleet_.isOpen(),
                     .phase = fleet_.state().mission.phase,
                     .links = project.links,
                     .records = project.records.size(),
                     .fahrenheit = project.thermalDisplay.fahrenheit,
                     .exploring = exploration_.isRunning(),
                     .heldOutsideRound = isHeldOutsideRound(),
                     .options = project.missionOptions,
                     .facilities = project.facilities,
                     .serviceRuns = service_->status().has_value(),
                     .simulated = fleet_.isSimulated()};
    std::ranges::transform(fleet_.state().robots, std::back_inserter(wanted.robots), &RobotState::name);
    std::ranges::transform(project.timetable.rounds(), std::back_inserter(wanted.rounds), &RoundTimes::name);
    if (progress_ == nullptr || wanted != shown_) {
        shown_ = wanted;
        refill([this] { addRows(); });
    }
    const bool isIdle = source_ != Source::Record && fleet_.state().mission.phase == MissionPhase::Ready;
    const bool onlyDrives = !project.round.tasks.empty() && !project.round.hasAction(takesThermograms);
    QString text = describePhase(fleet_);
    if (isIdle && source_ != Source::Service && !project.timetable.others.empty()) {
        text += tr(" The round that is chosen in Plan is %1.").arg(toQt(project.timetable.current.name));
    }
    if (isIdle && onlyDrives) {
        text += tr(" The round takes no thermograms: see Capture under Plan, Round.");
    }
    progress_->setText(text);
}

void MissionPanel::openHistory() {
    showHistory(session_, window(), [this](const std::filesystem::path& record, double time) {
        replay(record);
        fleet_.seek(time);
    });
}

void MissionPanel::addRows() {
    addSource();
    if (source_ == Source::Exploration) {
        addExplorationRows(*this, exploration_, session_.project().links);
        progress_ = addNote();
        progress_->hide();
        return;
    }
    addHeading(tr("Round"));
    progress_ = addNote();
    if (source_ != Source::Record && (source_ != Source::Service || fleet_.isAttached())) {
        addOrders();
    }
    addButton(tr("History…"), tr("See what became of past rounds, with a picture for each task"),
              [this] { openHistory(); });
    if (fleet_.takesOrders() && !fleet_.state().robots.empty()) {
        robotRows_->addRows(*this);
    }
    results_->addRows(*this);
    if (source_ == Source::Record || source_ == Source::Service) {
        return;
    }
    if (fleet_.traits().simulated) {
        addFaults();
    }
    const bool editable = !isUnderWay(fleet_.state().mission.phase);
    addMissionSettings(*this, session_.project(), editable,
                       [this](const MissionOptionsChange& change) { changeOptions(change); });
}

void MissionPanel::addOrders() {
    const MissionPhase phase = fleet_.state().mission.phase;
    if (!isUnderWay(phase)) {
        if (fleet_.isAttached() && shown_.rounds.size() > 1) {
            QStringList names;
            std::ranges::transform(shown_.rounds, std::back_inserter(names),
                                   [](const std::string& name) { return toQt(name); });
            chosenRound_ = std::min<int>(chosenRound_, std::ssize(names) - 1);
            addChoice(tr("Round to start"), {}, names, chosenRound_, [this](int index) { chosenRound_ = index; });
        }
        QPushButton* startButton = addPrimaryButton(
            tr("Start the round"), tr("Send the robots on the tours that were allocated in Plan"), [this] { start(); });
        startButton->setEnabled((fleet_.isOpen() || source_ == Source::Simulation) &&
                                phase != MissionPhase::Cancelling);
    } else if (isPaused(phase)) {
        addPrimaryButton(tr("Resume"), {}, [this] { order(MissionOrder::Verb::Resume); });
    } else {
        addButton(tr("Pause"), tr("The robots stand still, and keep their tasks"),
                  [this] { order(MissionOrder::Verb::Pause); });
    }
    QPushButton* dock = addButton(tr("Return to dock"), tr("The remaining tasks are reported as missed"), [this] {
        if (isUnderWay(fleet_.state().mission.phase) || confirmMotion(tr("Return to dock"))) {
            order(MissionOrder::Verb::Dock);
        }
    });
    dock->setEnabled(fleet_.isOpen() && phase != MissionPhase::Docking);
    QPushButton* cancel = addButtonBeside(tr("Cancel the round"), tr("The robots stop where they are"),
                                          [this] { order(MissionOrder::Verb::Cancel); });
    cancel->setEnabled(isUnderWay(phase));
    if (isHeldOutsideRound()) {
        addButton(tr("Release the robots"),
                  tr("Until they are released, a robot that moves is stopped again and raises an alert"),
                  [this] { order(MissionOrder::Verb::Resume); });
    }
}

void MissionPanel::addFaults() {
    addChoice(tr("Fault"), tr("Simulate a fault to see how the mission handles it"),
              {tr("Link drop"), tr("Delay"), tr("Bad message"), tr("Hidden marker"), tr("Blocked corridor"),
               tr("Flat battery")},
              chosenFault_, [this](int index) { chosenFault_ = index; });
    const auto inject = [this] {
        const std::string robot = fleet_.chosen()->name;
        const auto fault = static_cast<Fault>(chosenFault_);
        fleet_.post([robot, fault](MissionRun& run) { run.mission().inject(robot, fault); });
    };
    addButton(tr("Inject the fault"),
              tr("The fault happens to the chosen robot. A hidden marker or a blocked corridor takes effect when one "
                 "lies ahead of it"),
              inject);
}

void MissionPanel::start() {
    takeTypedText();
    const Project& project = session_.project();
    if (fleet_.isAttached()) {
        if (const std::string name = shown_.rounds.at(std::min<std::size_t>(chosenRound_, shown_.rounds.size() - 1));
            confirmMotion(tr("Start the round"))) {
            service_->startRound(name);
        }
        return;
    }
    const bool outdated = fleet_.isOpen() && !fleet_.isUpToDateWith(project);
    if (outdated && !fleet_.traits().simulated) {
        Q_EMIT session_.message(Severity::Warning, tr("The round, its hours or the network has changed since the "
                                                      "robots were connected. Disconnect and connect again."));
        return;
    }
    if (!fleet_.isOpen() || outdated) {
        if (!disconnectRobots(false) || !connectRobots()) {
            return;
        }
    }
    if (!confirmMotion(tr("Start the round"), {}, fleet_.unreachable())) {
        return;
    }
    fleet_.post([options = project.missionOptions](MissionRun& run) { run.start(options); });
}

bool MissionPanel::confirmMotion(const QString& button, const std::string& robot, const Warnings& cautions) {
    if (fleet_.isSimulated()) {
        return true;
    }
    if (!fleet_.isAttached() && service_->status() && !service_->status()->simulated) {
        Q_EMIT session_.message(
            Severity::Warning,
            tr("The service is in charge of these robots. Disconnect, and set Source to The service."));
        return false;
    }
    QStringList paragraphs{
        tr("%1 will move. Make sure that the lanes are clear and that each robot's own emergency stop is "
           "within reach: Stop all is not a safety-rated emergency stop.")
            .arg(robot.empty() ? joined(shown_.robots) : toQt(robot))};
    std::ranges::transform(cautions, std::back_inserter(paragraphs),
                           [](const std::string& text) { return toQt(text); });
    return confirm(this, paragraphs.join("\n\n"), button);
}

void MissionPanel::order(MissionOrder::Verb verb) {
    fleet_.order({verb});
}

void MissionPanel::changeOptions(const MissionOptionsChange& change) {
    if (session_.edit(
            tr("Change the mission's settings"), [&](Project& project) { change(project.missionOptions); }, true)) {
        shown_.options = session_.project().missionOptions;
    }
}

} // namespace thermarover::gui
