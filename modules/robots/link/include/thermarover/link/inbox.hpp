#pragma once

#include "thermarover/link/messages.hpp"

#include <mutex>

namespace thermarover {

/// Hands messages from one thread to another. While nobody takes them, a robot's newer scan or picture takes the place
/// of its older one, so a slow reader sees the present and memory stays small.
class Inbox {
public:
    void put(Message message);
    Messages take();

private:
    std::mutex mutex_;
    Messages waiting_;
};

} // namespace thermarover
