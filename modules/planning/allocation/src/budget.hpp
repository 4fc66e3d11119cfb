#pragma once

#include "thermarover/core/clock.hpp"
#include "thermarover/core/progress.hpp"

#include <algorithm>

namespace thermarover::allocation {

/// The time that a search may take, which the user can cut short. It never throws, so the caller of a search must
/// check whether it was cancelled.
class Budget {
public:
    Budget(double seconds, std::function<bool()> shouldStop, Progress progress)
        : start_(steadySeconds()),
          whole_(seconds),
          end_(start_ + seconds),
          shouldStop_(std::move(shouldStop)),
          progress_(std::move(progress)) {}

    /// In seconds. It is zero once the user has stopped the search.
    double left() const {
        if (progress_.isCancelled() || (shouldStop_ && shouldStop_())) {
            return 0;
        }
        const double time = steadySeconds();
        double spent = 1;
        if (whole_ > 0) {
            spent = std::min(1.0, (time - start_) / whole_);
        }
        progress_.tell(spent);
        return std::max(0.0, end_ - time);
    }

    bool isSpent() const { return left() <= 0; }

    /// The first `fraction` of what is left.
    Budget share(double fraction) const {
        Budget part = *this;
        part.end_ = steadySeconds() + fraction * left();
        return part;
    }

private:
    double start_;
    double whole_;
    double end_;
    std::function<bool()> shouldStop_;
    Progress progress_;
};

} // namespace thermarover::allocation
