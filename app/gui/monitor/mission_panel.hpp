#pragma once

#include "gui/monitor/exploration_run.hpp"
#include "gui/monitor/mission_settings.hpp"
#include "gui/monitor/round_results.hpp"
#include "gui/session/live_fleet.hpp"
#include "gui/widgets/common/form.hpp"

namespace thermarover::gui {

/// The name patterns of the files that can be replayed.
QStringList replayPatterns();

/// Which robots to connect to, and the operator's orders.
class MissionPanel : public Form {
    Q_OBJECT

public:
    MissionPanel(Session& session, LiveFleet& fleet, ExplorationRun& exploration);

    void replay(const std::filesystem::path& record);

    /// Asks for confirmation if real robots are on a round, and again if one does not confirm its stop. Returns whether
    /// the links are closed. `leaving` says that the project is about to be closed.
    bool disconnectRobots(bool leaving);

private:
    enum class Source { Simulation, Robots, Record, Exploration };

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

        friend bool operator==(const RowInputs&, const RowInputs&) = default;
    };

    void follow();
    void addRows();
    void addSource();
    void addLinks();
    void addRecords();
    void addOrders();
    void addFaults();
    bool connectRobots();
    void start();
    bool confirmMotion(const QString& button);
    bool stopRealRobots();
    bool isRecordWorthKeeping(bool real) const;
    void keepRecord(const std::filesystem::path& record, bool real, bool leaving);
    bool isHeldOutsideRound() const;
    void order(void (Mission::*what)());
    void changeOptions(const MissionOptionsChange& change);

    Session& session_;
    LiveFleet& fleet_;
    ExplorationRun& exploration_;
    Source source_ = Source::Simulation;
    int chosenLink_ = 0;
    int chosenFault_ = 0;
    RoundResults* results_;

    RowInputs shown_;
    QLabel* progress_ = nullptr;
};

} // namespace thermarover::gui
