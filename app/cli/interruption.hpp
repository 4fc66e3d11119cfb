#pragma once

namespace thermarover::cli {

/// While one lives, Ctrl+C and the signals like it ask the program to end, and do not end it.
class Interruption {
public:
    Interruption();
    Interruption(const Interruption&) = delete;
    Interruption& operator=(const Interruption&) = delete;
    ~Interruption();

    static bool hasCome();
};

} // namespace thermarover::cli
