#include "gui/monitor/exploration_run.hpp"

#include "gui/monitor/link_dialog.hpp"
#include "gui/widgets/common/form.hpp"
#include "gui/widgets/common/text.hpp"

#include "thermarover/core/text.hpp"
#include "thermarover/project/project_store.hpp"
#include "thermarover/robot_jobs/missions.hpp"

#include <QStandardPaths>

namespace thermarover::gui {

ExplorationRun::ExplorationRun(Session& session, QObject* parent) : QObject(parent), session_(session) {
    frames_.callOnTimeout(this, &ExplorationRun::takeNews);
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
    setup.password = passwords->empty() ? "" : passwords->begin()->second;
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
                tr("Stop it"))) {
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
    setup.floor = floor != nullptr ? floor->id : "";
    shared_->stopped = false;
    state_.reset();
    shared_->finishing = false;
    const auto explored = std::make_shared<Explored>();
    const auto work = [chosen = setup, shared = shared_, explored](Project& project, const Progress& progress) {
        const auto watch = [&](const ExplorationState& state) {
            if (const std::scoped_lock lock(shared->mutex); !shared->news) {
                shared->news = state;
            }
            // Nobody needs to watch it stand and scan.
            if (chosen.link.empty() && !state.way.empty()) {
                std::this_thread::sleep_for(std::chrono::duration<double>(0.1 / shared->speed));
            }
            return !shared->finishing;
        };
        Warnings warnings;
        ExploreSetup told = chosen;
        told.whenStopped = [shared] { shared->stopped = true; };
        *explored = exploreFloor(project, told, warnings, watch, progress);
        if (std::error_code absent; !chosen.link.empty() && std::filesystem::exists(chosen.record, absent)) {
            project.records.push_back(chosen.record);
        }
        return warnings;
    };
    session_.editInBackground(tr("Explore"), work, [this, explored] {
        takeNews();
        state_ = explored->state;
        Q_EMIT changed();
        const Scan* scan = session_.project().findScan(explored->scan);
        Q_EMIT session_.message(
            Severity::Note,
            (explored->floorSeen
                 ? tr("The scans see %1% of the floor.").arg(formatNumber(100 * *explored->floorSeen, 1))
                 : tr("The scans see %1 of floor.").arg(formatArea(explored->state.knowledge->area))) +
                (scan == nullptr ? QString()
                                 : (scan->simulated ? tr(" The simulated survey “%1” has %2: see Inspect.")
                                                    : tr(" The survey “%1” has %2: see Inspect."))
                                       .arg(toQt(scan->name), toQt(counted(scan->findings.size(), "finding")))));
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

void ExplorationRun::takeNews() {
    std::unique_lock lock(shared_->mutex);
    const auto news = std::exchange(shared_->news, std::nullopt);
    lock.unlock();
    state_ = news ? news : state_;
    if (!session_.jobs().isBusy()) {
        frames_.stop();
    }
    if (news || !isRunning()) {
        Q_EMIT changed();
    }
}

} // namespace thermarover::gui
