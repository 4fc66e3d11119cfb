#include "thermarover/link/capture.hpp"

#include <utility>

namespace thermarover {
namespace {

class CaptureLink : public Link {
public:
    CaptureLink(std::unique_ptr<Capture> capture, std::string robot)
        : capture_(std::move(capture)), robot_(std::move(robot)) {}

    LinkTraits traits() const override {
        const CaptureFacts& facts = capture_->facts();
        return {.robots = {robot_}, .recorded = std::pair(facts.first, facts.last), .hasEverySweep = facts.hasClouds};
    }

    Messages receive(double now) override {
        // Seconds. Enough for a sweep and a pose, so that a paused replay shows something.
        constexpr double leadIn = 0.5;
        if (std::exchange(sought_, false)) {
            ahead_ = {{robot_, now, message::Connection{true}}};
            aheadAt_ = -infinity;
            capture_->skipTo(now - leadIn);
        }
        Messages due;
        while (aheadAt_ <= now) {
            std::move(ahead_.begin(), ahead_.end(), std::back_inserter(due));
            ahead_.clear();
            aheadAt_ = capture_->read(ahead_).value_or(infinity);
        }
        return due;
    }

    bool send(const std::string& /*robot*/, const Order& /*order*/) override { return false; }
    void seek(double /*time*/) override { sought_ = true; }

private:
    std::unique_ptr<Capture> capture_;
    std::string robot_;
    Messages ahead_; ///< Read, but not yet due.
    double aheadAt_ = 0;
    bool sought_ = true;
};

} // namespace

std::unique_ptr<Link> playedBack(std::unique_ptr<Capture> capture, const std::string& robot) {
    return std::make_unique<CaptureLink>(std::move(capture), robot);
}

} // namespace thermarover
