#pragma once

#include "gui/session/session.hpp"

#include "thermarover/climate_jobs/airflow.hpp"

namespace thermarover::gui {

/// Runs the solver as a background job, hands over its residuals, and runs it again when a live sensor changes.
class AirflowRun : public QObject {
    Q_OBJECT

public:
    AirflowRun(Session& session, QObject* parent);

    SolverOptions options;
    bool following = false;

    /// With `setup`, that takes the place of the project's.
    void start(const std::optional<AirflowSetup>& setup = {});
    const std::vector<Residuals>& residuals() const { return residuals_; }

Q_SIGNALS:
    void residualsChanged();

private:
    struct News {
        std::mutex mutex;
        std::vector<Residuals> residuals;
    };

    void poll();

    Session& session_;
    std::shared_ptr<News> news_ = std::make_shared<News>();
    std::vector<Residuals> residuals_;
    std::map<std::pair<std::string, Quantity>, double> readings_; ///< The latest that have not been followed.
    QTimer ticker_;
};

} // namespace thermarover::gui
