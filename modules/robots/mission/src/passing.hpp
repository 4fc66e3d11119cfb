#pragma once

#include "thermarover/link/facilities.hpp"

#include <optional>

namespace thermarover::mission {

/// The door or lift that one robot has asked for.
class Passing {
public:
    Passing(Facilities* facilities, std::string robot) : facilities_(facilities), robot_(std::move(robot)) {}

    /// Asks for a passage, in place of any other. Asking again for the same changes nothing.
    void ask(const Passage& passage, double now);
    /// Repeats the request. It must be called at each step, since controllers forget.
    void renew(double now);
    void release();

    const std::optional<Passage>& asked() const { return asked_; }
    bool isOpen() const { return asked_ && state_ == PassageState::Open; }
    /// Why it is not worth waiting for any longer, as a clause. Empty while it is.
    std::string failure(double now) const;

private:
    Facilities* facilities_;
    std::string robot_;
    std::optional<Passage> asked_;
    PassageState state_ = PassageState::Waiting;
    double waitingSince_ = 0;
};

} // namespace thermarover::mission
