#include "gui/session/session.hpp"

#include "gui/widgets/common/text.hpp"

#include "thermarover/building_jobs/network_editing.hpp"
#include "thermarover/project/damage.hpp"

#include <QThread>

namespace thermarover::gui {

Session::Session() {
    connect(&jobs_, &JobRunner::failed, this, &Session::report);
    connect(&computations_, &JobRunner::failed, this, &Session::report);
    connect(&jobs_, &JobRunner::busyChanged, this, &Session::enterResults, Qt::QueuedConnection);
    connect(&document_, &Document::replaced, this, &Session::abandonComputations);
    forgetting_.callOnTimeout(this, &Session::forgetIdleAssets);
    forgetting_.start(std::chrono::seconds(2));
}

void Session::forgetIdleAssets() {
    // Enough to go back and forth between a few surveys without reading them again.
    constexpr std::size_t bytesKept = 200'000'000;
    // Below a dialog or a menu, some function is waiting that may hold references.
    if (QThread::currentThread()->loopLevel() == 1) {
        forgetIdleData(bytesKept);
    }
}

bool Session::load(LazyCell& cell) {
    try {
        cell.get();
        return true;
    } catch (const InputError&) {
        warn(warningsOfDamage(project()));
        return false;
    }
}

bool Session::edit(const QString& description, const std::function<void(Project&)>& change, bool mergeable) {
    if (jobs_.isBusy()) {
        Q_EMIT status(tr("Wait for the running job, or cancel it, before you change the project."));
        return false;
    }
    try {
        document_.edit(description, change, mergeable);
        return true;
    } catch (...) {
        report(std::current_exception());
        return false;
    }
}

void Session::editOrThrow(const QString& description, const std::function<void(Project&)>& change) {
    if (jobs_.isBusy()) {
        throw InputError("the project cannot be changed while a job is running", "Try again when that has ended.");
    }
    document_.edit(description, change);
}

void Session::editInBackground(const QString& description, const LongEdit& change, const std::function<void()>& done) {
    runInBackground(description, [=, this](const Project& before, const Progress& progress) -> JobRunner::Finish {
        Project next = before;
        const Warnings warnings = change(next, progress);
        // The commit would settle it too, but on the interface thread, and entering a survey takes a while.
        settleEdit(before, next);
        return [=, this] {
            document_.commit(description, next);
            warn(warnings);
            if (done) {
                done();
            }
        };
    });
}

void Session::computeInBackground(const QString& description, const Computation& compute) {
    computations_.enqueue(description, [=, this] {
        return [=, this, snapshot = project(), opened = projectsOpened_](const Progress& progress) {
            return [=, this, enter = compute(snapshot, progress)] {
                if (opened == projectsOpened_) {
                    results_.push_back({description, enter});
                    enterResults();
                }
            };
        };
    });
}

/// A running job will replace the project by its own copy, so results wait until it has ended.
void Session::enterResults() {
    while (!results_.empty() && !jobs_.isBusy()) {
        const Result result = std::move(results_.front());
        results_.pop_front();
        Warnings warnings;
        if (edit(result.description, [&](Project& next) { warnings = result.enter(next); })) {
            warn(warnings);
        }
    }
}

void Session::abandonComputations() {
    if (isComputing()) {
        Q_EMIT message(Severity::Note, tr("The computation was cancelled, because its project was closed."));
    }
    ++projectsOpened_;
    computations_.cancel();
    results_.clear();
}

void Session::runInBackground(const QString& title, const ProjectReader& work) {
    jobs_.enqueue(title, [this, work] {
        return [work, copy = project()](const Progress& progress) { return work(copy, progress); };
    });
}

void Session::saveInBackground(const QString& file, const FileWriter& write) {
    if (!file.isEmpty()) {
        runInBackground(tr("Saving"), [=, this](const Project& copy, const Progress& progress) {
            write(copy, toPath(file), progress);
            return [this, file] { Q_EMIT status(tr("Saved as %1").arg(file)); };
        });
    }
}

void Session::runOnNetwork(const QString& title, const ProjectReader& work) {
    constexpr std::size_t mostLanesAtOnce = 5000;
    if (project().network.edges.size() > mostLanesAtOnce) {
        runInBackground(title, work);
    } else {
        const JobRunner::Finish finish = work(project(), {});
        finish();
    }
}

void Session::warn(const Warnings& warnings) {
    for (const std::string& warning : warnings) {
        Q_EMIT message(Severity::Warning, toQt(warning));
    }
}

void Session::report(const std::exception_ptr& error) {
    try {
        std::rethrow_exception(error);
    } catch (const Cancelled&) {
        Q_EMIT status(tr("Cancelled. Nothing has changed."));
    } catch (const NoSolution& unsolved) {
        Q_EMIT message(Severity::Error, QString::fromUtf8(unsolved.what()));
        if (!unsolved.culprits().empty()) {
            document_.select(
                Selection{.nodes = {unsolved.culprits().begin(), unsolved.culprits().end()}}.within(project()));
            Q_EMIT revealRequested();
        }
    } catch (const std::bad_alloc&) {
        Q_EMIT message(Severity::Error, tr("There is not enough memory for this job."));
    } catch (const std::exception& other) {
        Q_EMIT message(Severity::Error, QString::fromUtf8(other.what()));
    }
}

} // namespace thermarover::gui
