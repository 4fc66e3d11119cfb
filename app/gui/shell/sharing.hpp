#pragma once

#include "gui/session/session.hpp"

#include <memory>

namespace thermarover {
class Server;
struct Shared;
} // namespace thermarover

namespace thermarover::gui {

class LiveFleet;

/// Serves the open project, as it is edited, and the live map. It ends when another project is opened.
class Sharing : public QObject {
    Q_OBJECT

public:
    Sharing(Session& session, LiveFleet& fleet, QObject* parent);
    ~Sharing() override;

    /// Throws InputError, and is then off.
    void start(bool onNetwork, bool newLinks = false);
    void stop();

    /// Null while it is off.
    const Server* server() const { return server_.get(); }
    bool isOnNetwork() const { return server_ && onNetwork_; }
    /// Empty while it is off.
    QString summary() const;
    /// Why links that were printed earlier do not work. Empty if they do.
    const QString& portWarning() const { return portWarning_; }

Q_SIGNALS:
    void switched();
    void summaryChanged(const QString& summary);

private:
    struct Links;
    void refresh(bool projectChanged);

    Session& session_;
    LiveFleet& fleet_;
    std::unique_ptr<Links> links_;
    std::unique_ptr<Shared> shared_;
    std::vector<LaneKey> blockedInMission_;
    std::unique_ptr<Server> server_;
    bool onNetwork_ = false;
    QString portWarning_;
};

} // namespace thermarover::gui
