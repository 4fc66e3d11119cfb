#include "thermarover/serving/server.hpp"

#include "certificate.hpp"
#include "service.hpp"

#include <fmt/format.h>

#include <QEventLoop>
#include <QNetworkInterface>
#include <QThread>
#include <future>

namespace thermarover {
namespace {

/// In the order in which addresses are offered: wireless networks first, since that is where phones are.
enum class NetworkKind { Wireless, Wired, ContainerBridge, Loopback };

NetworkKind kindOfNetwork(const QNetworkInterface& card) {
    if (card.type() == QNetworkInterface::Wifi) {
        return NetworkKind::Wireless;
    }
    if (card.name().startsWith("docker") || card.name().contains("br")) {
        return NetworkKind::ContainerBridge;
    }
    return NetworkKind::Wired;
}

std::vector<std::string> addressesOfThisComputer() {
    std::multimap<NetworkKind, std::string> ranked{{NetworkKind::Loopback, "127.0.0.1"}};
    for (const QNetworkInterface& card : QNetworkInterface::allInterfaces()) {
        if (!card.flags().testFlag(QNetworkInterface::IsRunning)) {
            continue;
        }
        for (const QNetworkAddressEntry& entry : card.addressEntries()) {
            if (!entry.ip().isLoopback() && entry.ip().protocol() == QAbstractSocket::IPv4Protocol) {
                ranked.emplace(kindOfNetwork(card), entry.ip().toString().toStdString());
            }
        }
    }
    std::vector<std::string> addresses;
    for (const auto& [kind, address] : ranked) {
        addresses.push_back(address);
    }
    return addresses;
}

} // namespace

struct Server::Parts {
    ServerOptions options;
    std::optional<QSslConfiguration> tls;
    int port = 0;
    std::atomic<int> pages = 0;
    serving::Service* service = nullptr;
    std::unique_ptr<QThread> thread;

    ~Parts() {
        if (thread) {
            thread->quit();
            thread->wait();
        }
    }
};

Server::Server(const ServerOptions& options, Shared shared) : parts_(std::make_unique<Parts>()) {
    const QHostAddress address(QString::fromStdString(options.address));
    if (address.isNull()) {
        throw InputError(inQuotes(options.address) + " is not an IP address", "Give one of this computer's.");
    }
    Parts& parts = *parts_;
    parts.options = options;
    if (!options.certificate.empty()) {
        parts.tls = serving::tlsOf(options.certificate, options.key);
    } else if (options.secure || !address.isLoopback()) {
        parts.tls = serving::tlsOf(serving::ownCertificate(addressesOfThisComputer()), {});
    }
    const auto listening = std::make_shared<std::promise<int>>();
    parts.thread.reset(QThread::create([&parts, address, shared = std::move(shared), listening]() mutable {
        try {
            serving::Service service(parts.options.tokens, parts.tls, std::move(shared), parts.pages);
            parts.service = &service;
            listening->set_value(service.listen(address, parts.options.port, parts.options.preferredPort));
            QEventLoop().exec();
        } catch (...) {
            listening->set_exception(std::current_exception());
        }
    }));
    std::future<int> port = listening->get_future();
    parts.thread->start();
    parts.port = port.get();
}

Server::~Server() = default;

void Server::show(Shared shared) {
    QMetaObject::invokeMethod(parts_->service,
                              [service = parts_->service, shared = std::move(shared)] { service->show(shared); });
}

int Server::port() const {
    return parts_->port;
}

std::vector<std::string> Server::hosts() const {
    const std::string& address = parts_->options.address;
    if (address == ServerOptions::everyAddress) {
        return addressesOfThisComputer();
    }
    return {address};
}

std::string Server::linkFor(Role role, const std::string& host) const {
    const Tokens& tokens = parts_->options.tokens;
    const std::string& token = role == Role::Inspector ? tokens.inspector : tokens.visitor;
    const char* scheme = parts_->tls ? "https" : "http";
    const bool isIpv6 = host.find(':') != std::string::npos;
    if (isIpv6) {
        return fmt::format("{}://[{}]:{}/{}/", scheme, host, port(), token);
    }
    return fmt::format("{}://{}:{}/{}/", scheme, host, port(), token);
}

std::string Server::fingerprint() const {
    if (!parts_->tls) {
        return {};
    }
    return parts_->tls->localCertificate().digest(QCryptographicHash::Sha256).toHex(':').toUpper().toStdString();
}

int Server::viewers() const {
    return parts_->pages;
}

} // namespace thermarover
