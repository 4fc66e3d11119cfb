#pragma once

#include "gui/session/live_fleet.hpp"
#include "gui/widgets/common/form.hpp"

#include "thermarover/service/client.hpp"

#include <future>

namespace thermarover::gui {

/// The service of the open project: starting and ending it, what it is doing, and taking in the results that it cannot
/// save while the window has the project.
class ServiceRows : public QObject {
    Q_OBJECT

public:
    ServiceRows(Session& session, LiveFleet& fleet, QObject* parent);

    /// As it last said; nothing while none is running.
    const std::optional<ServiceStatus>& status() const { return status_; }
    void addRows(Form& form);
    /// Has it run one of the project's rounds now.
    void startRound(const std::string& name);

Q_SIGNALS:
    void changed();

private:
    void poll();
    void takeInResults();
    void launch(QWidget* parent);
    void end(QWidget* parent);

    Session& session_;
    LiveFleet& fleet_;
    QTimer timer_;
    std::optional<ServiceStatus> status_;
    std::future<std::optional<ServiceStatus>> asking_;
    std::optional<QDeadlineTimer> launching_; ///< Until when a service that was just started may take to answer.
    std::set<std::string> takenIn_;           ///< Each run is taken in once, so that an undo holds.
};

} // namespace thermarover::gui
