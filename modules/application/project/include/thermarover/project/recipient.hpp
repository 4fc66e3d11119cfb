#pragma once

#include <string>

namespace thermarover {

/// Who is told of the rounds that the service runs (docs/service.md). It holds no secret.
struct Recipient {
    std::string name;
    /// Of a mail server or a broker, without the password. Of a webhook only the scheme and the host, since the rest is
    /// often all that it takes to post to it.
    std::string address;
    bool problemsOnly = false;
    std::string id;

    friend bool operator==(const Recipient&, const Recipient&) = default;
};

} // namespace thermarover
