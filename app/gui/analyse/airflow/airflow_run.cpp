#include "gui/analyse/airflow/airflow_run.hpp"

namespace thermarover::gui {

AirflowRun::AirflowRun(Session& session, QObject* parent) : QObject(parent), session_(session) {
    ticker_.callOnTimeout(this, &AirflowRun::poll);
    ticker_.start(250);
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

void AirflowRun::start(const std::optional<AirflowSetup>& setup) {
    SolverOptions chosen = options;
    chosen.watch = [news = news_](const Residuals& residuals) {
        const std::scoped_lock lock(news->mutex);
        news->residuals.push_back(residuals);
    };
    session_.editInBackground(
        tr("Compute the airflow"),
        [chosen, setup](Project& project, const Progress& progress) {
            Warnings warnings;
            project.airflow.setup = setup.value_or(project.airflow.setup);
            computeAirflow(project, chosen, warnings, progress);
            return warnings;
        },
        [this] { poll(); });
}

void AirflowRun::poll() {
    std::unique_lock lock(news_->mutex);
    const std::vector<Residuals> more = std::exchange(news_->residuals, {});
    lock.unlock();
    for (const Residuals& each : more) {
        residuals_.resize(each.iteration > 1 ? residuals_.size() : 0);
        residuals_.push_back(each);
    }
    if (!more.empty()) {
        Q_EMIT residualsChanged();
    }
    if (session_.jobs().isBusy() || readings_.empty()) {
        return;
    }
    AirflowSetup setup = session_.project().airflow.setup;
    bool changed = false;
    for (const auto& [source, value] : std::exchange(readings_, {})) {
        changed = followReading(setup, source.first, {source.second, value}) || changed;
    }
    if (changed && following) {
        start(setup);
    }
}

} // namespace thermarover::gui
