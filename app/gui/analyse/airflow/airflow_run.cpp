#include "gui/analyse/airflow/airflow_run.hpp"

#include "thermarover/core/error.hpp"

namespace thermarover::gui {
namespace {

/// Throws InputError unless the project still studies the room that a result was computed for.
void requireSameRoom(const Project& project, const AirflowSetup& solved) {
    const bool scanGone = !solved.scan.empty() && project.findScan(solved.scan) == nullptr;
    const bool roomGone = !solved.room.empty() && project.network.findRoom(solved.room) == nullptr;
    if (scanGone || roomGone) {
        throw InputError("the airflow was not kept, because its room was removed while it was being computed",
                         "Choose a room, and compute the airflow again.");
    }
    const AirflowSetup& present = project.airflow.setup;
    if (present.scan != solved.scan || present.room != solved.room) {
        throw InputError("the airflow was not kept, because another room was chosen while it was being computed",
                         "Compute the airflow again.");
    }
}

Session::ResultEdit solveOnSnapshot(const Project& snapshot, const AirflowSetup& setup, const SolverOptions& options,
                                    const Progress& progress) {
    Project solved = snapshot;
    solved.airflow.setup = setup;
    Warnings warnings;
    computeAirflow(solved, options, warnings, progress);
    return [setupAtStart = snapshot.airflow.setup, result = solved.airflow, warnings](Project& project) {
        requireSameRoom(project, result.solvedFor);
        // The sensors' readings go into the setup, unless the user has changed it meanwhile.
        if (project.airflow.setup == setupAtStart) {
            project.airflow.setup = result.setup;
        }
        project.airflow.solution = result.solution;
        project.airflow.solvedFor = result.solvedFor;
        return warnings;
    };
}

} // namespace

AirflowRun::AirflowRun(Session& session, QObject* parent) : QObject(parent), session_(session) {
    ticker_.callOnTimeout(this, &AirflowRun::takeResiduals);
    ticker_.callOnTimeout(this, &AirflowRun::followReadings);
    ticker_.start(std::chrono::milliseconds(250));
    connect(&session.computations(), &JobRunner::worked, this, &AirflowRun::takeResiduals);
    connect(&session, &Session::sensorRead, this, [this](const std::string& sensor, Quantity quantity, double value) {
        if (following) {
            readings_[{sensor, quantity}] = value;
        }
    });
    connect(&session.document(), &Document::replaced, this, [this] {
        residuals_.clear();
        Q_EMIT residualsChanged();
    });
}

void AirflowRun::start(const std::optional<AirflowSetup>& followed) {
    SolverOptions watched = options;
    watched.watch = [mailbox = mailbox_](const Residuals& residuals) {
        const std::scoped_lock lock(mailbox->mutex);
        mailbox->residuals.push_back(residuals);
    };
    session_.computeInBackground(tr("Compute the airflow"), [=](const Project& snapshot, const Progress& progress) {
        return solveOnSnapshot(snapshot, followed.value_or(snapshot.airflow.setup), watched, progress);
    });
}

void AirflowRun::takeResiduals() {
    std::unique_lock lock(mailbox_->mutex);
    const std::vector<Residuals> arrived = std::exchange(mailbox_->residuals, {});
    lock.unlock();
    for (const Residuals& each : arrived) {
        const bool beginsRun = each.iteration <= 1;
        if (beginsRun) {
            residuals_.clear();
        }
        residuals_.push_back(each);
    }
    if (!arrived.empty()) {
        Q_EMIT residualsChanged();
    }
}

void AirflowRun::followReadings() {
    if (readings_.empty() || session_.isComputing() || session_.jobs().isBusy()) {
        return;
    }
    AirflowSetup setup = session_.project().airflow.setup;
    bool changed = false;
    for (const auto& [source, value] : std::exchange(readings_, {})) {
        const auto& [sensor, quantity] = source;
        if (followReading(setup, sensor, {quantity, value})) {
            changed = true;
        }
    }
    if (changed && following) {
        start(setup);
    }
}

} // namespace thermarover::gui
