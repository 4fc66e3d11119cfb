#pragma once

#include "gui/monitor/exploration_run.hpp"
#include "gui/monitor/round_results.hpp"
#include "gui/session/live_fleet.hpp"
#include "gui/widgets/common/form.hpp"

namespace thermarover::gui {

/// Of the files that can be replayed.
QStringList replayPatterns();

/// Which robots to connect to, and the operator's orders.
class MissionPanel : public Form {
    Q_OBJECT

public:
    MissionPanel(Session& session, LiveFleet& fleet, ExplorationRun& exploration);

    void replay(const std::filesystem::path& record);

    /// Asks first if real robots are on a round, and again if one does not confirm its stop. Returns whether the links
    /// are closed.
    bool disconnectRobots(bool leaving);

private:
    enum class Source { Simulation, Robots, Record, Exploration };

    void follow();
    void addSource();
    void addLinks();
    void addRecords();
    void addOrders();
    void addSettings();
    void addFaults();
    bool connectRobots();
    void start();
    bool confirmMotion(const QString& button);
    bool stopRealRobots();
    bool isHeldOutsideRound() const;
    void order(void (Mission::*what)());
    void changeOptions(const std::function<void(MissionOptions&)>& change);

    Session& session_;
    LiveFleet& fleet_;
    ExplorationRun& exploration_;
    Source source_ = Source::Simulation;
    int chosenLink_ = 0;
    int chosenFault_ = 0;
    RoundResults* results_;

    /// What the rows were made for.
    std::tuple<Source, bool, MissionPhase, std::vector<std::string>, std::size_t, bool, bool, bool> shown_;
    MissionOptions shownOptions_;
    QLabel* progress_ = nullptr;
};

} // namespace thermarover::gui
