#include "gui/monitor/exploration_run.hpp"

#include "gui/monitor/link_dialog.hpp"
#include "gui/widgets/common/form.hpp"
#include "gui/widgets/common/text.hpp"

#include "thermarover/core/text.hpp"
#include "thermarover/project/project_store.hpp"
#include "thermarover/robot_jobs/missions.hpp"

#include <QStandardPaths>

namespace thermarover::gui {
namespace {

QString describeExploration(const Explored& explored, const Scan* survey) {
    QString text;
    if (explored.floorSeen) {
        text = ExplorationRun::tr("The scans cover %1% of the floor.").arg(formatNumber(100 * *explored.floorSeen, 1));
    } else {
        text =
            ExplorationRun::tr("The scans cover a floor area of %1.").arg(formatArea(explored.state.knowledge->area));
    }
    if (survey == nullptr) {
        return text;
    }
    QString sentence = ExplorationRun::tr(" The survey “%1” has %2: see Inspect.");
    if (survey->simulated) {
        sentence = ExplorationRun::tr(" The simulated survey “%1” has %2: see Inspect.");
    }
    return text + sentence.arg(toQt(survey->name), toQt(counted(survey->findings.size(), "finding")));
}

} // namespace

ExplorationRun::ExplorationRun(Session& session, QObject* parent) : QObject(parent), session_(session) {
    frames_.callOnTimeout(this, &ExplorationRun::takeLatestState);
    connect(&session.document(), &Document::replaced, this, &ExplorationRun::clear);
}

bool ExplorationRun::prepareRealRobot(QWidget* parent) {
    const auto passwords = askForPasswords({.links = {setup.link}}, parent);
    if (!passwords ||
        !confirm(parent,
                 tr("The robot will move wherever it finds room. Close off the stairs and doors that it must not take, "
                    "and keep its own emergency stop within reach."),
                 tr("Explore"))) {
        return false;
    }
    setup.password.clear();
    if (!passwords->empty()) {
        setup.password = passwords->begin()->second;
    }
    std::filesystem::path folder = session_.document().folder();
    if (folder.empty()) {
        folder = toPath(QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation));
    }
    try {
        setup.record = newRecordIn(folder / recordFolderName, false);
    } catch (const InputError&) {
        session_.report(std::current_exception());
        return false;
    }
    return true;
}

bool ExplorationRun::mayLeave(QWidget* parent) {
    if (!drivesRealRobot()) {
        return true;
    }
    if (confirm(parent, tr("A real robot is exploring. It must confirm its stop before you can leave."),
                tr("Stop the robot"))) {
        finishHere();
    }
    return false;
}

void ExplorationRun::start(QWidget* parent) {
    const Floor* floor = session_.document().currentFloor();
    if (floor == nullptr && setup.link.empty()) {
        Q_EMIT session_.message(Severity::Warning,
                                tr("Open a floor plan first: the simulated building is made from it."));
        return;
    }
    if (!setup.link.empty() && !prepareRealRobot(parent)) {
        return;
    }
    setup.floor.clear();
    if (floor != nullptr) {
        setup.floor = floor->id;
    }
    shared_->stopped = false;
    state_.reset();
    shared_->finishing = false;
    const auto explored = std::make_shared<Explored>();
    const auto work = [chosen = setup, shared = shared_, explored](Project& project, const Progress& progress) {
        const auto watch = [&](const ExplorationState& state) {
            if (const std::scoped_lock lock(shared->mutex); !shared->latest) {
                shared->latest = state;
            }
            // A simulated robot is slowed down while it drives, so that it can be watched, but not while it scans.
            if (chosen.link.empty() && !state.way.empty()) {
                std::this_thread::sleep_for(std::chrono::duration<double>(0.1 / shared->speed));
            }
            return !shared->finishing;
        };
        Warnings warnings;
        ExploreSetup watched = chosen;
        watched.whenStopped = [shared] { shared->stopped = true; };
        *explored = exploreFloor(project, watched, warnings, watch, progress);
        if (std::error_code absent; !chosen.link.empty() && std::filesystem::exists(chosen.record, absent)) {
            project.records.push_back(chosen.record);
        }
        return warnings;
    };
    session_.editInBackground(tr("Explore"), work, [this, explored] {
        takeLatestState();
        state_ = explored->state;
        Q_EMIT changed();
        const Scan* scan = session_.project().findScan(explored->scan);
        Q_EMIT session_.message(Severity::Note, describeExploration(*explored, scan));
        if (scan != nullptr) {
            session_.document().select({.scan = scan->id});
        }
    });
    frames_.start(50);
    Q_EMIT changed();
}

void ExplorationRun::finishHere() {
    shared_->finishing = true;
}

void ExplorationRun::clear() {
    state_.reset();
    Q_EMIT changed();
}

void ExplorationRun::takeLatestState() {
    std::unique_lock lock(shared_->mutex);
    const auto latest = std::exchange(shared_->latest, std::nullopt);
    lock.unlock();
    if (latest) {
        state_ = latest;
    }
    if (!session_.jobs().isBusy()) {
        frames_.stop();
    }
    if (latest || !isRunning()) {
        Q_EMIT changed();
    }
}

} // namespace thermarover::gui
