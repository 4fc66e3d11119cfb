#pragma once

namespace thermarover::cli {

/// While an object of this class exists, SIGINT, SIGTERM and SIGHUP only set a flag, so that a command can end cleanly.
class Interruption {
public:
    Interruption();
    Interruption(const Interruption&) = delete;
    Interruption& operator=(const Interruption&) = delete;
    ~Interruption();

    static bool hasCome();
};

} // namespace thermarover::cli
