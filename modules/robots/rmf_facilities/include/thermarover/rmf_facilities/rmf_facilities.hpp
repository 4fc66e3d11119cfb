#pragma once

#include "thermarover/link/facilities.hpp"

#include <functional>
#include <map>
#include <mutex>
#include <optional>

namespace thermarover {

/// Lifts and doors that speak Open-RMF's messages, written as JSON (docs/links.md). It knows nothing of sockets: a
/// protocol derives from it, and calls `hear` and `flush` from a thread of its own.
class RmfFacilities : public Facilities {
public:
    PassageState request(const std::string& robot, const Passage& passage, double now) final;
    void release(const std::string& robot, const Passage& passage) final;

    /// Takes a LiftState or a DoorState. One that cannot be read is ignored, so its device never counts as open.
    void hear(Passage::Kind kind, std::string_view json);

    /// Hands over each LiftRequest and DoorRequest that is due. They travel at most once, so they are repeated.
    void flush(const std::function<void(Passage::Kind, const std::string& json)>& publish);

private:
    struct Report {
        double time = 0; ///< When it was heard, on a steady clock.
        bool open = false;
        bool outOfService = false;
        std::string floor;
        std::string session;
    };
    struct Demand {
        std::string floor;
        double since = 0;
        std::optional<double> releasedAt;
        std::optional<double> sentAt;
    };
    using Device = std::pair<Passage::Kind, std::string>;

    bool isSettled(const Device& device, const std::string& robot, const Demand& demand) const;

    std::mutex mutex_;
    std::map<Device, Report> reports_;
    std::map<std::pair<Device, std::string>, Demand> demands_; ///< By device and robot.
};

} // namespace thermarover
