#pragma once

#include <functional>
#include <stop_token>
#include <string_view>

namespace thermarover {

/// Handed to long work so that it can say how far it is and learn that it should stop.
/// A default one does nothing. Copies share their listener and their stop request, and may be used from any thread.
class Progress {
public:
    /// Receives the fraction done of the whole job, and what is being done (empty: the same as before).
    using Listener = std::function<void(double fraction, std::string_view stage)>;

    Progress() = default;
    explicit Progress(Listener listener, std::stop_token cancel = {});

    /// Says that `fraction` (0 to 1) of this part is done. Throws Cancelled if the user has asked to stop.
    void report(double fraction, std::string_view stage = {}) const;

    /// For tight loops: reports that `item` of `count` is reached, but only once in many items.
    void reportStep(std::size_t item, std::size_t count) const {
        if (item % 65536 == 0) {
            report(static_cast<double>(item) / static_cast<double>(count));
        }
    }

    /// Throws Cancelled if the user has asked to stop.
    void throwIfCancelled() const;

    /// For work that cannot be unwound, such as a library's callback: these two are `report` without the throw.
    void tell(double fraction, std::string_view stage = {}) const;
    bool isCancelled() const { return cancel_.stop_requested(); }

    /// The progress of a step that spans `from` to `to` of this part.
    Progress part(double from, double to) const;

    /// The progress of one of `count` equal steps, counted from 0.
    Progress step(std::size_t index, std::size_t count) const;

private:
    Listener listener_;
    std::stop_token cancel_;
    double start_ = 0;
    double span_ = 1;
};

} // namespace thermarover
