#include "socket.hpp"

#include "thermarover/core/error.hpp"

#include <fmt/format.h>
#include <poll.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>
#include <xxhash.h>

#include <array>
#include <cstring>

namespace thermarover::service {
namespace {

using FrameLength = std::uint32_t;
constexpr std::size_t longestFrame = std::size_t{256} << 20U;

/// In Linux's abstract namespace, so that no crash leaves it behind, and a session finds it whatever its variables.
struct SocketName {
    explicit SocketName(const std::filesystem::path& projectFolder) {
        std::error_code ignored;
        const std::string path = std::filesystem::canonical(projectFolder, ignored).string();
        const std::string name = fmt::format("thermarover-{}-{:016x}", geteuid(), XXH64(path.data(), path.size(), 0));
        std::ranges::copy(name, std::begin(address.sun_path) + 1);
        length = static_cast<socklen_t>(offsetof(sockaddr_un, sun_path) + 1 + name.size());
    }

    const sockaddr* get() const { return reinterpret_cast<const sockaddr*>(&address); }

    sockaddr_un address{.sun_family = AF_UNIX};
    socklen_t length = 0;
};

Descriptor newSocket() {
    return Descriptor(socket(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0));
}

/// The kernel says who is at the other end.
bool isOwnUsers(const Descriptor& socket) {
    ucred peer{};
    socklen_t size = sizeof(peer);
    return getsockopt(socket.number(), SOL_SOCKET, SO_PEERCRED, &peer, &size) == 0 && peer.uid == geteuid();
}

void awaitInput(const Descriptor& socket, double seconds) {
    pollfd wanted{socket.number(), POLLIN, 0};
    poll(&wanted, 1, static_cast<int>(1000 * seconds));
}

} // namespace

Descriptor::~Descriptor() {
    if (number_ >= 0) {
        close(number_);
    }
}

std::optional<Connection> Connection::to(const std::filesystem::path& projectFolder) {
    const SocketName name(projectFolder);
    Descriptor socket = newSocket();
    if (connect(socket.number(), name.get(), name.length) != 0 || !isOwnUsers(socket)) {
        return std::nullopt;
    }
    return Connection(std::move(socket));
}

void Connection::send(std::string_view frame) {
    const auto length = static_cast<FrameLength>(frame.size());
    outgoing_.append(reinterpret_cast<const char*>(&length), sizeof(length)).append(frame);
    flush();
}

void Connection::flush() {
    if (outgoing_.empty()) {
        return;
    }
    if (const auto sent = ::send(socket_.number(), outgoing_.data(), outgoing_.size(), MSG_NOSIGNAL); sent >= 0) {
        outgoing_.erase(0, sent);
    } else if (errno != EAGAIN && errno != EINTR) {
        open_ = false;
    }
}

std::optional<std::string> Connection::receive() {
    flush();
    FrameLength length = 0;
    const auto hasFrame = [&] {
        if (incoming_.size() < sizeof(length)) {
            return false;
        }
        std::memcpy(&length, incoming_.data(), sizeof(length));
        open_ = open_ && length <= longestFrame;
        return incoming_.size() - sizeof(length) >= length;
    };
    while (!hasFrame()) {
        std::array<char, 16384> buffer; // NOLINT(*-member-init): it is only read as far as it was filled.
        const auto count = open_ ? recv(socket_.number(), buffer.data(), buffer.size(), 0) : 0;
        if (count <= 0) {
            open_ = count < 0 && (errno == EAGAIN || errno == EINTR);
            return std::nullopt;
        }
        incoming_.append(buffer.data(), count);
    }
    std::string frame = incoming_.substr(sizeof(length), length);
    incoming_.erase(0, sizeof(length) + length);
    return frame;
}

void Connection::await(double seconds) const {
    awaitInput(socket_, seconds);
}

Listener::Listener(const std::filesystem::path& projectFolder) : socket_(newSocket()) {
    const SocketName name(projectFolder);
    if (bind(socket_.number(), name.get(), name.length) != 0 || listen(socket_.number(), SOMAXCONN) != 0) {
        throw InputError({projectFolder},
                         fmt::format("the service's socket cannot be opened: {}", std::strerror(errno)),
                         "End the other service of this project first.");
    }
}

std::optional<Connection> Listener::accept() {
    // A bound, so that another user who keeps connecting cannot keep the service from its robots.
    constexpr int mostRefusedAtOnce = 16;
    for (int refused = 0; refused < mostRefusedAtOnce; ++refused) {
        Descriptor socket(accept4(socket_.number(), nullptr, nullptr, SOCK_NONBLOCK | SOCK_CLOEXEC));
        if (socket.number() < 0) {
            break;
        }
        if (isOwnUsers(socket)) {
            return Connection(std::move(socket));
        }
    }
    return std::nullopt;
}

void Listener::await(double seconds) const {
    awaitInput(socket_, seconds);
}

} // namespace thermarover::service
