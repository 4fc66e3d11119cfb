#include "thermarover/link/inbox.hpp"

#include "thermarover/link/link.hpp"

#include <algorithm>
#include <chrono>
#include <utility>

namespace thermarover {

void Inbox::put(Message message) {
    const bool bulky = message.isAnyOf<message::Cloud, message::Picture, message::Laser, message::Thermogram>();
    const std::scoped_lock lock(mutex_);
    if (bulky) {
        const auto older = std::find_if(waiting_.rbegin(), waiting_.rend(), [&](const Message& other) {
            return other.body.index() == message.body.index() && other.robot == message.robot;
        });
        if (older != waiting_.rend()) {
            waiting_.erase(std::next(older).base());
        }
    }
    waiting_.push_back(std::move(message));
}

Messages Inbox::take() {
    const std::scoped_lock lock(mutex_);
    return std::exchange(waiting_, {});
}

double unixTime() {
    return std::chrono::duration<double>(std::chrono::system_clock::now().time_since_epoch()).count();
}

} // namespace thermarover
