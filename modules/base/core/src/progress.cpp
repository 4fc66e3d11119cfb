#include "thermarover/core/progress.hpp"

#include "thermarover/core/error.hpp"

#include <algorithm>

namespace thermarover {

Progress::Progress(Listener listener, std::stop_token cancel)
    : listener_(std::move(listener)), cancel_(std::move(cancel)) {}

void Progress::report(double fraction, std::string_view stage) const {
    throwIfCancelled();
    tell(fraction, stage);
}

void Progress::tell(double fraction, std::string_view stage) const {
    if (listener_) {
        listener_(start_ + span_ * std::clamp(fraction, 0.0, 1.0), stage);
    }
}

void Progress::throwIfCancelled() const {
    if (isCancelled()) {
        throw Cancelled();
    }
}

Progress Progress::part(double from, double to) const {
    Progress inner = *this;
    inner.start_ = start_ + span_ * from;
    inner.span_ = span_ * (to - from);
    return inner;
}

Progress Progress::step(std::size_t index, std::size_t count) const {
    const double share = 1.0 / static_cast<double>(count);
    return part(share * static_cast<double>(index), share * static_cast<double>(index + 1));
}

} // namespace thermarover
