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
    /// A scan or a room of the plan, as the form offers it. Both ids are empty for none.
    struct RoomChoice {
        QString title;
        std::string scan;
        std::string room;

        friend bool operator==(const RoomChoice&, const RoomChoice&) = default;
    };

    /// All that the rows depend on.
    struct Shown {
        AirflowStudy study;
        std::vector<RoomChoice> rooms;
        bool fahrenheit = false;

        friend bool operator==(const Shown&, const Shown&) = default;
    };

    static std::vector<RoomChoice> roomChoicesOf(const Project& project);
    void follow();
    void refillLater();
    void addRows();
    void addRoomRows();
    void addVentRows();
    void addChosenVentRows();
    void addViewRows();
    void addSliceRows();
    void addIsoSurfaceRows();
    void addRoomAndPeopleRows();
    void addSensorRows();
    void addSolverRows();
    void chooseRoom(const RoomChoice& choice);
    void saveCells();
    void readResults();
    void changeStudy(const std::function<void(AirflowStudy&)>& change);

    Session& session_;
    AirView& view_;
    AirflowRun& run_;
    int chosenVent_ = 0;
    std::optional<Shown> shown_;
};

} // namespace thermarover::gui
