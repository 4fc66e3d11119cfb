#include "gui/plan/round/round_search.hpp"

#include "gui/widgets/common/text.hpp"

#include "thermarover/planning_jobs/rounds.hpp"

#include <atomic>

namespace thermarover::gui {

struct RoundSearch::Run {
    std::atomic<bool> stopped = false;
    std::mutex mutex;
    std::optional<Allocation> latest;
};

RoundSearch::RoundSearch(Session& session, QObject* parent) : QObject(parent), session_(session) {
    ticker_.setInterval(100);
    connect(&ticker_, &QTimer::timeout, this, &RoundSearch::takePreview);
    connect(&session.jobs(), &JobRunner::busyChanged, this, [this](bool busy) {
        if (!busy && run_) {
            ticker_.stop();
            run_.reset();
            preview_.reset();
            Q_EMIT runningChanged(false);
            Q_EMIT toursChanged();
        }
    });
    connect(&session.document(), &Document::changed, this, [this](Document::Changes changes) {
        if (changes.testFlag(Document::Network)) {
            fleets_.clear();
            docks_.clear();
        }
        dropOutdatedStudies();
        preview_.reset();
        Q_EMIT toursChanged();
    });
}

const Allocation* RoundSearch::tours() const {
    if (preview_) {
        return &*preview_;
    }
    if (const std::optional<Allocation>& kept = session_.project().allocation) {
        return &*kept;
    }
    return nullptr;
}

void RoundSearch::setWantedPeriod(double seconds) {
    wantedPeriod_ = seconds;
    Q_EMIT studiesChanged();
}

SearchOptions RoundSearch::begin(bool withPreview) {
    if (!run_) {
        run_ = std::make_shared<Run>();
    }
    SearchOptions options = options_;
    options.shouldStop = [run = run_] { return run->stopped.load(); };
    if (withPreview) {
        options.improved = [run = run_](const Allocation& allocation) {
            const std::scoped_lock lock(run->mutex);
            run->latest = allocation;
        };
    }
    ticker_.start();
    Q_EMIT runningChanged(true);
    return options;
}

void RoundSearch::stop() {
    if (run_) {
        run_->stopped = true;
    }
}

void RoundSearch::takePreview() {
    std::unique_lock lock(run_->mutex);
    if (run_->latest) {
        preview_ = std::exchange(run_->latest, std::nullopt);
        lock.unlock();
        Q_EMIT toursChanged();
    }
}

/// A study outlasts a change of the very thing that it varies, so that its answers can be tried one after another.
void RoundSearch::dropOutdatedStudies() {
    Round round = session_.project().round;
    restartRound(round);
    if (!docks_.empty()) {
        Round docked = round;
        docked.depot = docks_.front().round.depot;
        if (docked != docks_.front().round) {
            docks_.clear();
        }
    }
    round.objective = fleetsRound_.objective;
    setFleetSize(round, static_cast<int>(fleetsRound_.robots.size()));
    if (round != fleetsRound_) {
        fleets_.clear();
    }
    Q_EMIT studiesChanged();
}

void RoundSearch::allocate(const QString& description, const std::optional<Round>& round) {
    session_.editInBackground(description, [round, options = begin(true)](Project& next, const Progress& progress) {
        if (round) {
            next.round = *round;
            next.earlierAllocation.reset();
        }
        allocateRound(next, options, progress);
        return Warnings{};
    });
}

void RoundSearch::moveTask(const std::string& task, int robot, std::optional<int> position) {
    session_.editInBackground(tr("Move task"), [=](Project& next, const Progress&) {
        return thermarover::moveTask(next, task, robot, position);
    });
}

void RoundSearch::findFewestRobots() {
    const auto work = [this, period = wantedPeriod_, options = begin(false)](const Project& project,
                                                                             const Progress& progress) {
        const SmallestFleet fleet = fewestRobots(project.network, project.round, period, options, progress);
        return [this, fleet] {
            session_.document().edit(tr("Find the fewest robots"), [&](Project& next) { adopt(next, fleet); });
            const QString needed = tr("Robots needed: %1, with a period of %2.")
                                       .arg(fleet.round.robots.size())
                                       .arg(formatTime(fleet.allocation.period()));
            const QString proof =
                fleet.proven ? tr("Fewer cannot keep the period.") : tr("No tours were found for fewer.");
            Q_EMIT session_.message(Severity::Note, needed + ' ' + proof);
        };
    };
    session_.runInBackground(tr("Find the fewest robots"), work);
}

void RoundSearch::compareFleets() {
    const auto work = [this, options = begin(false)](const Project& project, const Progress& progress) {
        // The plot goes up to twice the present fleet, but to no fewer than 8 robots and no more than 24.
        const int most = std::clamp(2 * static_cast<int>(project.round.robots.size()), 8, 24);
        return [this, fleets = periodsByFleetSize(project.network, project.round, most, options, progress)] {
            fleets_ = fleets;
            fleetsRound_ = session_.project().round;
            restartRound(fleetsRound_);
            Q_EMIT studiesChanged();
            Q_EMIT fleetsCompared();
        };
    };
    session_.runInBackground(tr("Compare fleets"), work);
}

void RoundSearch::findDocks() {
    const auto work = [this, options = begin(false)](const Project& project, const Progress& progress) {
        return [this, docks = bestDocks(project.network, project.round, options, progress)] {
            docks_ = docks;
            Q_EMIT studiesChanged();
            Q_EMIT docksFound();
        };
    };
    session_.runInBackground(tr("Find the best dock"), work);
}

} // namespace thermarover::gui
