#pragma once

#include "gui/analyse/airflow/air_view.hpp"
#include "gui/analyse/airflow/airflow_run.hpp"
#include "gui/widgets/common/form.hpp"

namespace thermarover::gui {

/// The room, its vents, the solver's settings and what is shown.
class AirflowForm : public Form {
    Q_OBJECT

public:
    AirflowForm(Session& session, AirView& view, AirflowRun& run);

private:
    void follow();
    void refillLater();
    void addRoom();
    void addVents();
    void addLook();
    void addSettings();
    void addSolver();
    void changeStudy(const std::function<void(AirflowStudy&)>& change);

    Session& session_;
    AirView& view_;
    AirflowRun& run_;
    int chosenVent_ = 0;
    /// What the rows were made for.
    std::optional<std::tuple<AirflowStudy, QStringList, bool>> shown_;
    QStringList rooms_;
    std::vector<std::pair<std::string, std::string>> roomIds_; ///< The scan and the room of each.
};

} // namespace thermarover::gui
