#pragma once

#include "gui/monitor/exploration_run.hpp"
#include "gui/monitor/mission_settings.hpp"
#include "gui/monitor/robot_rows.hpp"
#include "gui/monitor/round_results.hpp"
#include "gui/monitor/service_rows.hpp"
#include "gui/session/live_fleet.hpp"
#include "gui/widgets/common/form.hpp"

namespace thermarover::gui {

/// The name patterns of the files that can be replayed.
QStringList replayPatterns();

/// Which robots to connect to, and the operator's orders.
class MissionPanel : public Form {
    Q_OBJECT

public:
    MissionPanel(Session& session, LiveFleet& fleet, ExplorationRun& exploration, Pointing& pointing);

    void openHistory();
    void replay(const std::filesystem::path& record);

    /// Asks for confirmation if real robots are on a round, and again if one does not confirm its stop. Returns whether
    /// the links are closed. `leaving` says that the project is about to be closed.
    bool disconnectRobots(bool leaving);

private:
    enum class Source { Simulation, Robots, Record, Exploration, Service };

    /// The rows are made again when any of this changes.
    struct RowInputs {
        Source source = Source::Simulation;
        bool connected = false;
        MissionPhase phase = MissionPhase::Ready;
        std::vector<std::string> links;
        std::size_t records = 0;
        bool fahrenheit = false;
        bool exploring = false;
        bool heldOutsideRound = false;
        MissionOptions options;
        std::vector<std::string> robots;
        std::vector<std::string> rounds;
        std::string facilities;
        bool serviceRuns = false;
        bool simulated = false;

        friend bool operator==(const RowInputs&, const RowInputs&) = default;
    };

    void follow();
    void addRows();

    // Where the robots come from: mission_sources.cpp.
    void addSource();
    void addLinks();
    void addRecords();
    bool connectRobots();
    bool stopRealRobots();
    bool isRecordWorthKeeping(bool real) const;
    void keepRecord(const std::filesystem::path& record, bool real, bool leaving);

    void addOrders();
    void addFaults();
    void start();
    /// For all robots unless one is named. `cautions` are added to the question.
    bool confirmMotion(const QString& button, const std::string& robot = {}, const Warnings& cautions = {});
    bool isHeldOutsideRound() const;
    void order(MissionOrder::Verb verb);
    void changeOptions(const MissionOptionsChange& change);

    Session& session_;
    LiveFleet& fleet_;
    ExplorationRun& exploration_;
    Source source_ = Source::Simulation;
    int chosenLink_ = 0;
    int chosenFault_ = 0;
    int chosenRound_ = 0; ///< For the service to start.
    RoundResults* results_;
    ServiceRows* service_;
    RobotRows* robotRows_;

    RowInputs shown_;
    QLabel* progress_ = nullptr;
};

} // namespace thermarover::gui
