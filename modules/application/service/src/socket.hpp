#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <utility>

/// The local socket of a project's service. It has no file and no port, and each end talks only to its own user.
namespace thermarover::service {

class Descriptor {
public:
    explicit Descriptor(int number = -1) : number_(number) {}
    Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
    Descriptor& operator=(Descriptor&& other) noexcept {
        std::swap(number_, other.number_);
        return *this;
    }
    ~Descriptor();

    int number() const { return number_; }

private:
    int number_;
};

/// Frames of bytes in both directions. Only `await` waits.
class Connection {
public:
    explicit Connection(Descriptor socket) : socket_(std::move(socket)) {}

    /// Nothing if this user runs no service for the project.
    static std::optional<Connection> to(const std::filesystem::path& projectFolder);

    void send(std::string_view frame);
    /// Also sends what could not be sent before.
    std::optional<std::string> receive();
    void await(double seconds) const;

    bool isOpen() const { return open_; }
    /// The bytes that the other end has not taken yet.
    std::size_t backlog() const { return outgoing_.size(); }

private:
    void flush();

    Descriptor socket_;
    std::string incoming_;
    std::string outgoing_;
    bool open_ = true;
};

class Listener {
public:
    /// Throws InputError if the socket is taken.
    explicit Listener(const std::filesystem::path& projectFolder);

    /// The next of this user's connections, if one is waiting. Those of other users are closed.
    std::optional<Connection> accept();
    void await(double seconds) const;

private:
    Descriptor socket_;
};

} // namespace thermarover::service
