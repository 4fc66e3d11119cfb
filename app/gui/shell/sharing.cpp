#include "gui/shell/sharing.hpp"

#include "gui/session/live_fleet.hpp"

#include "thermarover/network/lane_filter.hpp"
#include "thermarover/serving/server.hpp"
#include "thermarover/timetable/timetable.hpp"

#include <QTimer>

namespace thermarover::gui {

/// The links of a project that has no folder last until it is closed.
struct Sharing::Links {
    Tokens tokens;
};

Sharing::Sharing(Session& session, LiveFleet& fleet, QObject* parent)
    : QObject(parent), session_(session), fleet_(fleet), shared_(std::make_unique<Shared>()) {
    connect(&session.document(), &Document::changed, this, [this] {
        // Later, so that a project that replaces this one is never shown.
        QMetaObject::invokeMethod(
            this, [this] { refresh(true); }, Qt::QueuedConnection);
    });
    connect(&session.document(), &Document::replaced, this, [this] {
        stop();
        links_.reset();
    });
    connect(&fleet, &LiveFleet::updated, this, [this] { refresh(false); });
    auto* timer = new QTimer(this);
    timer->callOnTimeout(this, [this] {
        refresh(false);
        Q_EMIT summaryChanged(summary());
    });
    connect(this, &Sharing::switched, this, [this, timer] {
        if (server_) {
            timer->start(std::chrono::milliseconds(500));
        } else {
            timer->stop();
        }
        Q_EMIT summaryChanged(summary());
    });
}

Sharing::~Sharing() = default;

void Sharing::start(bool onNetwork, bool newLinks) {
    stop();
    if (const auto& folder = session_.document().folder(); !links_ || newLinks || !folder.empty()) {
        links_ = std::make_unique<Links>(tokensOf(folder, newLinks));
    }
    ServerOptions options{links_->tokens};
    options.preferredPort = portOfLinks(session_.document().folder()).value_or(usualServerPort);
    if (onNetwork) {
        options.address = ServerOptions::everyAddress;
    }
    server_ = std::make_unique<Server>(options, Shared{std::make_shared<const Project>(session_.project())});
    onNetwork_ = onNetwork;
    portWarning_ = QString::fromStdString(notePortOfLinks(session_.document().folder(), server_->port()));
    refresh(true);
    Q_EMIT switched();
}

void Sharing::stop() {
    server_.reset();
    *shared_ = {};
    Q_EMIT switched();
}

QString Sharing::summary() const {
    if (!server_) {
        return {};
    }
    const int count = server_->viewers();
    const QString viewers = count == 1 ? tr("1 viewer") : tr("%1 viewers").arg(count);
    if (onNetwork_) {
        return tr("Shared on the network: %1").arg(viewers);
    }
    return tr("Shared on this computer: %1").arg(viewers);
}

void Sharing::refresh(bool projectChanged) {
    if (!server_) {
        return;
    }
    // What a replay shows as blocked was so once, and is no reason for a detour now.
    std::vector<LaneKey> blocked;
    if (fleet_.takesOrders()) {
        blocked = fleet_.state().mission.blocked;
    }
    // A mission also lists the lanes that are closed to robots at this hour, and people may use those.
    for (const Closure& closure : session_.project().timetable.closures) {
        if (blocked.empty()) {
            break;
        }
        const std::vector<LaneKey> closed = lanesOf(closure, session_.project().network);
        std::erase_if(blocked, [&](const LaneKey& lane) { return isBlocked({lane.first, lane.second}, closed); });
    }
    if (blocked != blockedInMission_) {
        blockedInMission_ = blocked;
        projectChanged = true;
    }
    if (projectChanged) {
        Project project = session_.project();
        std::ranges::copy_if(blocked, std::back_inserter(project.round.blocked), [&](const LaneKey& lane) {
            return std::ranges::count(session_.project().round.blocked, lane) == 0;
        });
        shared_->project = std::make_shared<const Project>(std::move(project));
    }
    decltype(Shared::live) live;
    if (fleet_.liveMap()) {
        live = fleet_.liveMap()->view();
    }
    if (live != shared_->live || projectChanged) {
        shared_->live = live;
        shared_->liveIsSimulated = fleet_.isSimulated();
        server_->show(*shared_);
    }
}

} // namespace thermarover::gui
