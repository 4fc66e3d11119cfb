#pragma once

#include "gui/session/session.hpp"

#include "thermarover/link/inbox.hpp"
#include "thermarover/odometry/live_map.hpp"
#include "thermarover/robot_jobs/missions.hpp"

#include <QDeadlineTimer>
#include <atomic>

namespace thermarover::gui {

/// A mission that runs in a thread of its own, so that robots are steered and recorded whatever the window is doing.
/// One timer brings its messages over and has the views redrawn.
class LiveFleet : public QObject {
    Q_OBJECT

public:
    LiveFleet(Session& session, QObject* parent);
    ~LiveFleet() override;

    /// Bad input becomes a message, and the result says whether it is open.
    bool open(const MissionSetup& setup);

    /// Watches the service of the open project. Orders then go to that, and closing stops nothing.
    bool attach();

    /// Cancels a round that is under way. Returns the record that was written, if any.
    std::filesystem::path close();

    bool isOpen() const { return run_ != nullptr; }
    bool takesOrders() const { return isOpen() && !traits_.recorded; }
    bool isAttached() const { return traits_.relayed; }
    bool isSimulated() const { return state_.simulated; }
    /// Whether the mission knows the project's round, network and hours as they are now.
    bool isUpToDateWith(const Project& project) const;
    /// The file that is replayed, or empty.
    const std::filesystem::path& replayed() const { return replayed_; }
    /// A sentence for the robots that cannot reach all tasks.
    const Warnings& unreachable() const { return unreachable_; }
    const LinkTraits& traits() const { return traits_; }
    const FleetState& state() const { return state_; }
    const Site& site() const { return *site_; }
    double now() const { return shownNow_; }

    /// Has the order carried out in the mission's thread. What it throws becomes a message.
    void post(std::function<void(MissionRun&)> order);

    void order(const MissionOrder& order);

    double speed() const { return speed_; }
    void setSpeed(double speed);
    void seek(double time);

    /// Begins a new map from the chosen robot's clouds, or drops the map. A link that has every sweep begins one.
    void setMapping(bool mapping);
    /// Null while none is being made.
    const std::shared_ptr<LiveMap>& liveMap() const { return liveMap_; }

    /// The round under way, or else the last, as far as it has been surveyed. Null until there is any.
    const std::shared_ptr<const RobotSurvey>& survey() const { return survey_; }
    bool isSurveying() const { return isOpen() && run_->survey() != nullptr && run_->survey()->isBusy(); }
    /// Waits a few seconds for every robot to confirm that it stands, and returns the names of those that have not.
    std::vector<std::string> cancelAndWait();

    /// The robot whose camera and scan are shown; null if there are none.
    const RobotState* chosen() const;
    int chosenNumber() const { return chosen_; }
    void choose(int robot);

Q_SIGNALS:
    void openChanged();
    /// At most 40 times a second.
    void updated(const thermarover::Messages& arrived);
    /// A few times a second, and at once when the phase changes: for text and charts.
    void ticked();
    void chosenChanged();
    void mappingChanged();
    void surveyChanged();
    /// Also from `close`, for a round that was cut short.
    void roundSurveyed(const thermarover::RobotSurvey& survey);

private:
    // These four run in the mission's thread.
    void work(const std::stop_token& stop);
    void carryOutOrders();
    void advance();
    void reportFromThread();

    // These run in the window's thread.
    bool begin(const std::function<std::unique_ptr<MissionRun>()>& make);
    void deliver();
    void deliverSurveys();

    Session& session_;
    std::unique_ptr<MissionRun> run_;
    std::shared_ptr<const Site> site_;
    std::filesystem::path record_;
    std::filesystem::path replayed_;
    Warnings unreachable_;
    Timetable timetable_;
    std::vector<Equipment> equipment_;
    LinkTraits traits_;
    FleetState state_;
    std::shared_ptr<const RobotSurvey> survey_;
    double shownNow_ = 0;
    double speed_ = 1;
    int chosen_ = 0;
    QTimer frames_;
    QDeadlineTimer nextTick_;

    Inbox inbox_;
    std::mutex mutex_; ///< Guards the next four, and keeps the inbox in step with them.
    std::vector<std::function<void(MissionRun&)>> orders_;
    std::shared_ptr<LiveMap> liveMap_; ///< Only the window's thread changes it.
    double now_ = 0;
    bool seekDone_ = false;
    bool seeking_ = false; ///< Of the mission's thread.
    std::jthread thread_;
};

} // namespace thermarover::gui
