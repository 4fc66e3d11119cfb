#pragma once

#include <chrono>

namespace thermarover {

/// Seconds on a clock that is never set, for telling how long something took.
inline double steadySeconds() {
    return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

} // namespace thermarover
