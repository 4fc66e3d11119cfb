#pragma once

#include "gui/session/session.hpp"

#include "thermarover/climate_jobs/airflow.hpp"

namespace thermarover::gui {

/// Runs the solver while the user goes on editing, hands over its residuals, and runs it again when a live sensor
/// changes.
class AirflowRun : public QObject {
    Q_OBJECT

public:
    AirflowRun(Session& session, QObject* parent);

    SolverOptions options;
    bool following = false; ///< Whether readings of live sensors start new runs.

    /// Solves the project's setup as it is now, or `followed`, which is that setup with the sensors' readings.
    void start(const std::optional<AirflowSetup>& followed = {});
    const std::vector<Residuals>& residuals() const { return residuals_; }

Q_SIGNALS:
    void residualsChanged();

private:
    /// What the solver's thread leaves for the window.
    struct Mailbox {
        std::mutex mutex;
        std::vector<Residuals> residuals;
    };

    void takeResiduals();
    void followReadings();

    Session& session_;
    std::shared_ptr<Mailbox> mailbox_ = std::make_shared<Mailbox>();
    std::vector<Residuals> residuals_;
    std::map<std::pair<std::string, Quantity>, double> readings_; ///< The latest that have not been followed.
    QTimer ticker_;
};

} // namespace thermarover::gui
