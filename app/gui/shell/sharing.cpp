#include "gui/shell/sharing.hpp"

#include "gui/session/live_fleet.hpp"

#include "thermarover/serving/server.hpp"

#include <QTimer>

namespace thermarover::gui {

/// Those of a project that has no folder last until it is closed.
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
        server_ ? timer->start(500) : timer->stop();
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
    options.address = onNetwork ? ServerOptions::everyAddress : options.address;
    server_ = std::make_unique<Server>(options, Shared{std::make_shared<const Project>(session_.project())});
    onNetwork_ = onNetwork;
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
    const int viewers = server_->viewers();
    return (onNetwork_ ? tr("Shared on the network: %1") : tr("Shared on this computer: %1"))
        .arg(viewers == 1 ? tr("1 viewer") : tr("%1 viewers").arg(viewers));
}

void Sharing::refresh(bool projectChanged) {
    if (!server_) {
        return;
    }
    // What a replay shows as blocked was so once, and is no reason for a detour now.
    const auto blocked = fleet_.takesOrders() ? fleet_.state().mission.blocked : std::vector<LaneKey>();
    projectChanged = std::exchange(blockedInMission_, blocked) != blocked || projectChanged;
    if (projectChanged) {
        Project project = session_.project();
        std::ranges::copy_if(blocked, std::back_inserter(project.round.blocked), [&](const LaneKey& lane) {
            return std::ranges::count(session_.project().round.blocked, lane) == 0;
        });
        shared_->project = std::make_shared<const Project>(std::move(project));
    }
    const auto live = fleet_.liveMap() ? fleet_.liveMap()->view() : nullptr;
    if (std::exchange(shared_->live, live) != live || projectChanged) {
        shared_->liveIsSimulated = fleet_.traits().simulated;
        server_->show(*shared_);
    }
}

} // namespace thermarover::gui
