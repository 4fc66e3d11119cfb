#pragma once

#include "thermarover/companion/conversation.hpp"
#include "thermarover/serving/tokens.hpp"

namespace thermarover {

inline constexpr int usualServerPort = 8437;

struct ServerOptions {
    Tokens tokens = newTokens();
    std::string address = "127.0.0.1"; ///< Where to listen; `everyAddress` for all networks.
    std::optional<int> port;           ///< Zero for any free port. By default `preferredPort`, if that is free.
    bool secure = false;               ///< HTTPS. It is always used beyond loopback.
    /// In PEM. Without them a self-signed certificate is made, and kept in `sharingFolder`.
    std::filesystem::path certificate;
    std::filesystem::path key;
    int preferredPort = usualServerPort;

    static constexpr const char* everyAddress = "0.0.0.0";
};

/// Serves the companion page for as long as it lives, in threads of its own (docs/companion.md).
/// It needs a QCoreApplication, but not its event loop.
class Server {
public:
    /// Throws InputError if it cannot listen there, or cannot use the certificate.
    Server(const ServerOptions& options, Shared shared);
    ~Server();

    /// What pages see from now on. Any thread may call it.
    void show(Shared shared);

    int port() const;
    /// The addresses at which it can be reached, the likeliest first.
    std::vector<std::string> hosts() const;
    std::string linkFor(Role role, const std::string& host) const;
    /// The certificate's SHA-256, to compare with what a browser shows; empty without HTTPS.
    std::string fingerprint() const;
    /// The number of pages that are open.
    int viewers() const;

private:
    struct Parts;
    std::unique_ptr<Parts> parts_;
};

} // namespace thermarover
