#include "gui/monitor/exploration_run.hpp"

#include "gui/common/text.hpp"

#include "thermarover/core/text.hpp"

namespace thermarover::gui {

ExplorationRun::ExplorationRun(Session& session, QObject* parent) : QObject(parent), session_(session) {
    frames_.callOnTimeout(this, &ExplorationRun::takeNews);
    connect(&session.document(), &Document::replaced, this, &ExplorationRun::clear);
}

void ExplorationRun::start() {
    const Floor* floor = session_.document().currentFloor();
    if (floor == nullptr) {
        Q_EMIT session_.message(Severity::Warning,
                                tr("Open a floor plan first: the simulated building is made from it."));
        return;
    }
    setup.floor = floor->id;
    state_.reset();
    shared_->finishing = false;
    const auto explored = std::make_shared<Explored>();
    const auto work = [chosen = setup, shared = shared_, explored](Project& project, const Progress& progress) {
        const auto watch = [&](const ExplorationState& state) {
            if (const std::scoped_lock lock(shared->mutex); !shared->news) {
                shared->news = state;
            }
            // Nobody needs to watch it stand and scan.
            std::this_thread::sleep_for(std::chrono::duration<double>(state.way.empty() ? 0 : 0.1 / shared->speed));
            return !shared->finishing;
        };
        Warnings warnings;
        *explored = exploreFloor(project, chosen, warnings, watch, progress);
        return warnings;
    };
    session_.editInBackground(tr("Explore"), work, [this, explored] {
        takeNews();
        state_ = explored->state;
        Q_EMIT changed();
        const Scan* scan = session_.project().findScan(explored->scan);
        Q_EMIT session_.message(
            Severity::Note,
            tr("The scans see %1% of the floor.").arg(formatNumber(100 * explored->floorSeen, 1)) +
                (scan == nullptr ? QString()
                                 : tr(" The simulated survey “%1” has %2: see Inspect.")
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
