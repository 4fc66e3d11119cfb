#pragma once

#include "thermarover/odometry/mapper.hpp"

#include <condition_variable>
#include <deque>
#include <mutex>
#include <thread>

namespace thermarover {

/// Maps one robot's messages in a thread of its own. Any thread may call it.
class LiveMap {
public:
    struct View {
        std::shared_ptr<const PointCloud> map; ///< A preview.
        std::shared_ptr<const PlacedSweep> sweep;
        std::vector<Point3> way; ///< The robot's last few hundred metres.
        MapCounts counts;
        double received = 0; ///< The time of the sweep's message.
    };

    explicit LiveMap(std::string robot, MapOptions options = {});

    const std::string& robot() const { return robot_; }
    /// Takes a message of any robot. If mapping has fallen behind, a `patient` caller, such as a replay, waits for it.
    /// Otherwise the oldest waiting sweep is dropped, so that the view stays in the present.
    void put(const Message& message, bool patient);
    /// Null before the first sweep.
    std::shared_ptr<const View> view() const;
    /// All of the map so far.
    PointCloud map() const;

private:
    void work(const std::stop_token& stop);
    void publish(double received);

    std::string robot_;
    Mapper mapper_;
    std::vector<Point3> way_;
    mutable std::mutex mapping_; ///< Guards the mapper and the way.
    mutable std::mutex mutex_;   ///< Guards the rest.
    std::condition_variable_any changed_;
    std::deque<Message> waiting_;
    int waitingSweeps_ = 0;
    std::shared_ptr<const View> view_;
    std::jthread thread_;
};

} // namespace thermarover
