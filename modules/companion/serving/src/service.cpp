#include "service.hpp"

#include "viewer.hpp"

#include "thermarover/core/files.hpp"
#include "thermarover/core/installation.hpp"
#include "thermarover/serving/server.hpp"

#include <fmt/format.h>

#include <QWebSocket>

namespace thermarover::serving {
namespace {

/// Counted by role, so that visitors cannot crowd inspectors out.
constexpr int mostSocketsOfRole = 100;
/// Bytes: a camera frame of 1024 x 1024 pixels with its head, and a headset's mesh of a room.
constexpr std::size_t largestFrameMessage = (1 << 20) + 2 * Packet::longestHead;
constexpr std::size_t largestRoomMessage = 16 << 20;

QHttpServerResponse responseOf(const char* mediaType, const QByteArray& content) {
    static const std::array<std::pair<QByteArray, QByteArray>, 6> headers{
        {{"Content-Security-Policy", "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; "
                                     "img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"},
         {"Cross-Origin-Resource-Policy", "same-origin"},
         {"Referrer-Policy", "no-referrer"},
         {"X-Content-Type-Options", "nosniff"},
         {"Cache-Control", "no-store"},
         {"Connection", "close"}}};
    QHttpServerResponse response(mediaType, content);
    for (const auto& [name, value] : headers) {
#if QT_VERSION < QT_VERSION_CHECK(6, 8, 0)
        response.addHeader(name, value);
#else
        QHttpHeaders all = response.headers();
        all.append(name, value);
        response.setHeaders(std::move(all));
#endif
    }
    return response;
}

} // namespace

Service::Service(const Tokens& tokens, const std::optional<QSslConfiguration>& tls, Shared shared,
                 std::atomic<int>& pages)
    : tokens_(tokens),
      shared_(std::move(shared)),
      pages_(pages),
      sockets_({}, QWebSocketServer::NonSecureMode),
      listener_(new Listener(tokens, tls, [this](QTcpSocket* socket) { sockets_.handleConnection(socket); })) {
    listener_->setParent(&files_);
    // Registrations take seconds, and must leave threads for everyone else.
    pool_.setMaxThreadCount(std::max(8, QThread::idealThreadCount()));
    for (const Resource& resource : resources) {
        if (resource.kind != Resource::Kind::File) {
            continue;
        }
        const QByteArray content = QByteArray::fromStdString(readBytes(resourceFolder() / "companion" / resource.file));
        std::vector<std::string> admitted{tokens.inspector};
        if (resource.least == Role::Visitor) {
            admitted.push_back(tokens.visitor);
        }
        for (const std::string& token : admitted) {
            files_.route(QString::fromStdString(fmt::format("/{}/{}", token, resource.name)),
                         QHttpServerRequest::Method::Get,
                         [mediaType = resource.mediaType, content] { return responseOf(mediaType, content); });
        }
    }
    connect(&sockets_, &QWebSocketServer::newConnection, this, [this] {
        while (QWebSocket* socket = sockets_.nextPendingConnection()) {
            welcome(socket);
        }
    });
}

Service::~Service() {
    while (!viewers_.empty()) {
        delete viewers_.begin()->first;
    }
    pool_.waitForDone();
}

int Service::listen(const QHostAddress& address, std::optional<int> port, int preferredPort) {
    bool listening = listener_->listen(address, port.value_or(preferredPort));
    if (!listening && !port) {
        listening = listener_->listen(address, 0);
    }
    if (!listening) {
        throw InputError(fmt::format("nothing can be served at {}, port {}: {}", address.toString().toStdString(),
                                     port.value_or(preferredPort), lowerCase(listener_->errorString().toStdString())),
                         "Choose another address or port.");
    }
    files_.bind(listener_);
    return listener_->serverPort();
}

void Service::show(Shared shared) {
    shared_ = std::move(shared);
    for (const auto& [viewer, role] : viewers_) {
        viewer->show(shared_);
    }
}

void Service::welcome(QWebSocket* socket) {
    const Admission admission = admitTarget(socket->requestUrl().path().toStdString(), tokens_);
    const auto sameRole = [&](const auto& viewer) { return viewer.second == admission.role; };
    if (admission.status != 200 || std::ranges::count_if(viewers_, sameRole) >= mostSocketsOfRole) {
        socket->deleteLater();
        return;
    }
    Viewer* viewer = nullptr;
    if (admission.resource->kind == Resource::Kind::WayfindingSocket) {
        viewer = new Viewer(socket, makeWayfinding(admission.role), largestFrameMessage, pool_, this);
        // Every page opens exactly one of these, so they count the pages.
        ++pages_;
        connect(viewer, &QObject::destroyed, this, [this] { --pages_; });
    } else {
        viewer = new Viewer(socket, makeSurveying(), largestRoomMessage, pool_, this);
    }
    viewers_[viewer] = admission.role;
    connect(viewer, &QObject::destroyed, this, [this, viewer] { viewers_.erase(viewer); });
    viewer->show(shared_);
}

} // namespace thermarover::serving
