#pragma once

#include "gui/session/session.hpp"

#include "thermarover/allocation/studies.hpp"

namespace thermarover::gui {

/// Runs the searches for tours as jobs, and holds what they have to show that is no part of the project: the tours of a
/// search that is still running, and the results of studies, for as long as those hold.
class RoundSearch : public QObject {
    Q_OBJECT

public:
    RoundSearch(Session& session, QObject* parent);

    /// The method and time limit of the searches to come.
    SearchOptions& options() { return options_; }

    /// Allocates the project's round, or `round` in its place.
    void allocate(const QString& description, const std::optional<Round>& round = {});
    void moveTask(const std::string& task, int robot, std::optional<int> position = {});
    void findFewestRobots();
    void compareFleets();
    void findDocks();

    /// Ends the running search with the best that it has.
    void stop();
    bool isRunning() const { return run_ != nullptr; }

    /// The best of the running search, or else the project's tours. Null if there are none.
    const Allocation* tours() const;
    const std::vector<FleetSizeResult>& fleets() const { return fleets_; }
    const std::vector<Proposal>& docks() const { return docks_; }

    /// Seconds.
    double wantedPeriod() const { return wantedPeriod_; }
    void setWantedPeriod(double seconds);

Q_SIGNALS:
    void toursChanged();
    void runningChanged(bool running);
    void studiesChanged();
    void fleetsCompared();
    void docksFound();

private:
    /// What the interface shares with the worker, which may outlive it.
    struct Run;

    SearchOptions begin(bool withPreview);
    void takePreview();
    void dropOutdatedStudies();

    Session& session_;
    SearchOptions options_;
    double wantedPeriod_ = 1800;
    std::shared_ptr<Run> run_;
    QTimer ticker_;
    std::optional<Allocation> preview_;
    std::vector<FleetSizeResult> fleets_;
    Round fleetsRound_;
    std::vector<Proposal> docks_;
};

} // namespace thermarover::gui
