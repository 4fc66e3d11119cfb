#include "gui/monitor/mission_panel.hpp"

#include "gui/monitor/exploration_parts.hpp"
#include "gui/monitor/link_dialog.hpp"
#include "gui/monitor/record_rows.hpp"
#include "gui/session/file_dialogs.hpp"
#include "gui/session/wording.hpp"
#include "gui/widgets/common/text.hpp"

#include "thermarover/climate_jobs/ambient_data.hpp"
#include "thermarover/core/clock.hpp"
#include "thermarover/link/provider.hpp"
#include "thermarover/project/project_store.hpp"
#include "thermarover/robot_jobs/mapping.hpp"
#include "thermarover/robot_jobs/retention.hpp"

#include <QComboBox>
#include <QLabel>
#include <QPushButton>

namespace thermarover::gui {
namespace {

/// If a bag has several point cloud topics, the user chooses one. Returns nothing if that is cancelled.
std::optional<Address> replayAddress(QWidget* parent, const std::filesystem::path& file) {
    Address address{.scheme = "replay", .path = file.string()};
    std::vector<std::string> topics;
    if (isCapture(file) && !file.extension().string().starts_with(".pcap")) {
        topics = openCapture(file)->facts().cloudTopics;
    }
    if (topics.size() < 2) {
        return address;
    }
    auto* form = new Form;
    form->addChoice(Session::tr("Point cloud topic"), Session::tr("Choose the topic to show and to map"),
                    joined(topics, "\n").split('\n'), [&](int index) { address.setOption("cloud", topics[index]); });
    std::optional<Address> chosen;
    runFormDialog(parent, Session::tr("Replay"), form, Session::tr("Replay"), [&] { chosen = address; });
    return chosen;
}

} // namespace

QStringList replayPatterns() {
    QStringList patterns{"*.sqlite"};
    for (const std::string& ending : captureEndings()) {
        patterns.append("*." + toQt(ending));
    }
    return patterns;
}

MissionPanel::MissionPanel(Session& session, LiveFleet& fleet, ExplorationRun& exploration)
    : session_(session), fleet_(fleet), exploration_(exploration), results_(new RoundResults(session, fleet, this)) {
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
    });
    follow();
}

void MissionPanel::replay(const std::filesystem::path& record) {
    try {
        if (const auto address = replayAddress(window(), record); address && disconnectRobots(false)) {
            source_ = Source::Record;
            exploration_.clear();
            fleet_.open({{address->text()}});
        }
    } catch (const InputError&) {
        session_.report(std::current_exception());
    }
}

bool MissionPanel::disconnectRobots(bool leaving) {
    const bool real = fleet_.takesOrders() && !fleet_.traits().simulated;
    if (real && !stopRealRobots()) {
        return false;
    }
    const bool worthKeeping = isRecordWorthKeeping(real);
    results_->setLeaving(leaving);
    const std::filesystem::path record = fleet_.close();
    results_->setLeaving(false);
    if (!worthKeeping) {
        std::error_code ignored;
        std::filesystem::remove(record, ignored);
    } else if (!record.empty() && (real || !leaving)) {
        keepRecord(record, real, leaving);
    }
    return true;
}

/// A record is worth keeping once a real robot has been heard, or a simulated round has started.
bool MissionPanel::isRecordWorthKeeping(bool real) const {
    if (!real) {
        return fleet_.state().mission.phase != MissionPhase::Ready;
    }
    return std::ranges::any_of(fleet_.state().robots, [](const RobotState& robot) { return robot.heard.has_value(); });
}

void MissionPanel::keepRecord(const std::filesystem::path& record, bool real, bool leaving) {
    const auto keep = [record, real](Project& project, const Progress& = {}) {
        Warnings warnings;
        project.records.push_back(record);
        // Simulated readings are kept out of real ones.
        if (real || std::ranges::all_of(project.ambient, &Series::simulated)) {
            addRecordReadings(project, record, warnings);
        }
        return warnings;
    };
    if (leaving) {
        session_.edit(tr("Keep the mission"), keep);
        return;
    }
    const auto keepAndThin = [keep](Project& project, const Progress& progress) {
        Warnings warnings = keep(project);
        thinOldRecords(project, unixTime(), warnings, progress);
        return warnings;
    };
    session_.editInBackground(tr("Keep the mission"), keepAndThin, [this] {
        Q_EMIT session_.status(tr("The mission is kept. To replay it, set Source to A recorded mission."));
    });
}

bool MissionPanel::stopRealRobots() {
    if (isUnderWay(fleet_.state().mission.phase) &&
        !confirm(this, tr("Robots are on a round. They will be told to stop where they are."),
                 tr("Cancel the round"))) {
        return false;
    }
    const std::vector<std::string> moving = fleet_.cancelAndWait();
    return moving.empty() ||
           confirm(this,
                   tr("%1 has not confirmed the stop, and may still be moving. Once it is disconnected, the stop "
                      "is no longer repeated.")
                       .arg(joined(moving)),
                   tr("Disconnect anyway"));
}

/// Whether robots have been told to stand still while no round is under way, as after Stop all.
bool MissionPanel::isHeldOutsideRound() const {
    const auto isHeld = [](const RobotState& robot) { return robot.status.stop != StopState::None; };
    return fleet_.takesOrders() && !isUnderWay(fleet_.state().mission.phase) &&
           std::ranges::any_of(fleet_.state().robots, isHeld);
}

void MissionPanel::follow() {
    const Project& project = session_.project();
    const RowInputs wanted{.source = source_,
                           .connected = fleet_.isOpen(),
                           .phase = fleet_.state().mission.phase,
                           .links = project.links,
                           .records = project.records.size(),
                           .fahrenheit = project.thermalDisplay.fahrenheit,
                           .exploring = exploration_.isRunning(),
                           .heldOutsideRound = isHeldOutsideRound(),
                           .options = project.missionOptions};
    if (progress_ == nullptr || wanted != shown_) {
        shown_ = wanted;
        refill([this] { addRows(); });
    }
    const bool isIdle = source_ != Source::Record && fleet_.state().mission.phase == MissionPhase::Ready;
    const bool onlyDrives = !project.round.tasks.empty() && !project.round.hasAction(takesThermograms);
    QString text = describePhase(fleet_);
    if (isIdle && onlyDrives) {
        text += tr(" The round takes no thermograms: see Capture under Plan, Round.");
    }
    progress_->setText(text);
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
    if (source_ == Source::Record) {
        results_->addRows(*this);
        return;
    }
    addOrders();
    results_->addRows(*this);
    if (fleet_.traits().simulated) {
        addFaults();
    }
    const bool editable = !isUnderWay(fleet_.state().mission.phase);
    addMissionSettings(*this, session_.project(), editable,
                       [this](const MissionOptionsChange& change) { changeOptions(change); });
}

void MissionPanel::addSource() {
    addHeading(tr("Robots"));
    QComboBox* source =
        addChoice(tr("Source"), tr("Simulated robots drive in this project's building"),
                  {tr("Simulated robots"), tr("Real robots"), tr("A recorded mission"), tr("An exploring robot")},
                  [this](int index) {
                      exploration_.clear();
                      source_ = static_cast<Source>(index);
                      QMetaObject::invokeMethod(this, &MissionPanel::follow, Qt::QueuedConnection);
                  });
    source->setCurrentIndex(static_cast<int>(source_));
    source->setEnabled(!fleet_.isOpen() && !exploration_.isRunning());
    if (fleet_.isOpen()) {
        addButton(fleet_.takesOrders() ? tr("Disconnect") : tr("Close the record"),
                  tr("The record is kept with the project, and its readings go to Analyse"),
                  [this] { disconnectRobots(false); });
    } else if (source_ == Source::Robots) {
        addLinks();
    } else if (source_ == Source::Record) {
        addRecords();
    }
}

void MissionPanel::addLinks() {
    const Project& project = session_.project();
    QStringList names;
    for (const std::string& link : project.links) {
        names.append(QString("%1: %2").arg(names.size() + 1).arg(toQt(link).section('?', 0, 0)));
    }
    chosenLink_ = std::clamp(chosenLink_, 0, std::max(0, static_cast<int>(names.size()) - 1));
    const QString addTip = tr("Set up the link to a robot");
    const auto addLink = [this] { editLink(session_, window(), session_.project().links.size()); };
    if (names.empty()) {
        addButton(tr("Add a robot…"), addTip, addLink);
        return;
    }
    addChoice(tr("Link"), tr("Each robot has one link. Connect opens all of them"), names, chosenLink_,
              [this](int index) { chosenLink_ = index; });
    addButton(tr("Add…"), addTip, addLink);
    addButtonBeside(tr("Change…"), {}, [this] { editLink(session_, window(), chosenLink_); });
    addButtonBeside(tr("Remove"), {}, [this] {
        session_.edit(tr("Remove a link"),
                      [&](Project& changed) { changed.links.erase(changed.links.begin() + chosenLink_); });
    });
    addPrimaryButton(tr("Connect"), tr("Watch and record the robots. Nothing moves yet"), [this] { connectRobots(); });
}

void MissionPanel::addRecords() {
    addRecordRows(
        *this, session_, [this](const std::filesystem::path& record) { replay(record); },
        [this](const std::filesystem::path& record) { results_->surveyRecord(record); });
    addButton(tr("Replay a file…"), tr("Replay a mission's record, a ROS bag or a lidar's packet capture"), [this] {
        if (const QStringList files = askForFiles(
                window(), tr("Replay"), {fileFilter(tr("Records, bags and lidar captures"), replayPatterns())});
            !files.empty()) {
            replay(toPath(files.front()));
        }
    });
    addButtonBeside(tr("Survey a file…"), tr("Make a thermal survey of a ROS bag or of a mission's record"),
                    [this] { results_->surveyBag(window()); });
}

void MissionPanel::addOrders() {
    const MissionPhase phase = fleet_.state().mission.phase;
    if (!isUnderWay(phase)) {
        QPushButton* startButton = addPrimaryButton(
            tr("Start the round"), tr("Send the robots on the tours that were allocated in Plan"), [this] { start(); });
        startButton->setEnabled((fleet_.isOpen() || source_ == Source::Simulation) &&
                                phase != MissionPhase::Cancelling);
    } else if (isPaused(phase)) {
        addPrimaryButton(tr("Resume"), {}, [this] { order(&Mission::resume); });
    } else {
        addButton(tr("Pause"), tr("The robots stand still, and keep their tasks"), [this] { order(&Mission::pause); });
    }
    QPushButton* dock = addButton(tr("Return to dock"), tr("The remaining tasks are reported as missed"), [this] {
        if (isUnderWay(fleet_.state().mission.phase) || confirmMotion(tr("Return to dock"))) {
            order(&Mission::dock);
        }
    });
    dock->setEnabled(fleet_.isOpen() && phase != MissionPhase::Docking);
    QPushButton* cancel = addButtonBeside(tr("Cancel the round"), tr("The robots stop where they are"),
                                          [this] { order(&Mission::cancel); });
    cancel->setEnabled(isUnderWay(phase));
    if (isHeldOutsideRound()) {
        addButton(tr("Release the robots"),
                  tr("Until they are released, a robot that moves is stopped again and raises an alert"),
                  [this] { order(&Mission::resume); });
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

bool MissionPanel::connectRobots() {
    try {
        MissionSetup setup;
        if (source_ == Source::Robots) {
            const auto passwords = askForPasswords(session_.project(), window());
            if (!passwords) {
                return false;
            }
            setup = {session_.project().links, {}, *passwords};
        }
        const bool simulated = source_ == Source::Simulation;
        setup.record = newRecordIn(results_->folderFor(simulated) / recordFolderName, simulated);
        if (fleet_.open(setup) && source_ == Source::Robots) {
            Q_EMIT session_.status(tr("Recording into %1").arg(toQt(setup.record)));
        }
    } catch (const InputError&) {
        session_.report(std::current_exception());
    }
    return fleet_.isOpen();
}

void MissionPanel::start() {
    takeTypedText();
    const Project& project = session_.project();
    const bool outdated =
        fleet_.isOpen() && (fleet_.site().round != project.round || fleet_.site().network != project.network);
    if (outdated && !fleet_.traits().simulated) {
        Q_EMIT session_.message(
            Severity::Warning,
            tr("The round or the network has changed since the robots were connected. Disconnect and connect again."));
        return;
    }
    if (!fleet_.isOpen() || outdated) {
        if (!disconnectRobots(false) || !connectRobots()) {
            return;
        }
    }
    if (!confirmMotion(tr("Start the round"))) {
        return;
    }
    fleet_.post([options = project.missionOptions](MissionRun& run) { run.start(options); });
}

bool MissionPanel::confirmMotion(const QString& button) {
    return fleet_.traits().simulated ||
           confirm(this,
                   tr("%1 will move. Make sure that the lanes are clear and that each robot's own emergency stop is "
                      "within reach: Stop all is not a safety-rated emergency stop.")
                       .arg(joined(fleet_.traits().robots)),
                   button);
}

void MissionPanel::order(void (Mission::*what)()) {
    fleet_.post([what](MissionRun& run) { (run.mission().*what)(); });
}

void MissionPanel::changeOptions(const MissionOptionsChange& change) {
    if (session_.edit(
            tr("Change the mission's settings"), [&](Project& project) { change(project.missionOptions); }, true)) {
        shown_.options = session_.project().missionOptions;
    }
}

} // namespace thermarover::gui
