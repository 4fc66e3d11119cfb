#include "gui/session/session.hpp"

#include "gui/widgets/common/text.hpp"

#include "thermarover/project/register_entries.hpp"

namespace thermarover::gui {

Session::Session() {
    connect(&jobs_, &JobRunner::failed, this, &Session::report);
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

void Session::editInBackground(const QString& description,
                               const std::function<Warnings(Project&, const Progress&)>& change,
                               const std::function<void()>& done) {
    runInBackground(description, [=, this](const Project& before, const Progress& progress) -> JobRunner::Finish {
        Project next = before;
        const Warnings warnings = change(next, progress);
        settleRegister(next);
        return [=, this] {
            document_.commit(description, next);
            warn(warnings);
            if (done) {
                done();
            }
        };
    });
}

void Session::runInBackground(const QString& title,
                              const std::function<JobRunner::Finish(const Project&, const Progress&)>& work) {
    jobs_.enqueue(title, [this, work] {
        return [work, copy = project()](const Progress& progress) { return work(copy, progress); };
    });
}

void Session::saveInBackground(
    const QString& file,
    const std::function<void(const Project&, const std::filesystem::path&, const Progress&)>& write) {
    if (!file.isEmpty()) {
        runInBackground(tr("Saving"), [=, this](const Project& copy, const Progress& progress) {
            write(copy, toPath(file), progress);
            return [this, file] { Q_EMIT status(tr("Saved as %1").arg(file)); };
        });
    }
}

void Session::runOnNetwork(const QString& title,
                           const std::function<JobRunner::Finish(const Project&, const Progress&)>& work) {
    constexpr std::size_t mostLanesAtOnce = 5000;
    if (project().network.edges.size() > mostLanesAtOnce) {
        runInBackground(title, work);
    } else {
        work(project(), {})();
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
