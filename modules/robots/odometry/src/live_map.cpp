#include "thermarover/odometry/live_map.hpp"

#include <algorithm>

namespace thermarover {

namespace {

bool isSweep(const Message& message) {
    return message.isAnyOf<message::Cloud>();
}

} // namespace

LiveMap::LiveMap(std::string robot, MapOptions options)
    : robot_(std::move(robot)),
      mapper_({options.voxel, options.leastCount, options.range, options.closeLoops, true}),
      thread_([this](const std::stop_token& stop) { work(stop); }) {}

void LiveMap::put(const Message& message, bool patient) {
    constexpr int mostWaiting = 3;
    if (message.robot != robot_ || !message.isAnyOf<message::Cloud, message::Inertia, message::Place>()) {
        return;
    }
    std::unique_lock lock(mutex_);
    if (patient) {
        changed_.wait(lock, [&] { return waitingSweeps_ < mostWaiting; });
    } else if (isSweep(message) && waitingSweeps_ >= mostWaiting) {
        waiting_.erase(std::find_if(waiting_.begin(), waiting_.end(), isSweep));
        --waitingSweeps_;
    }
    if (isSweep(message)) {
        ++waitingSweeps_;
    }
    waiting_.push_back(message);
    changed_.notify_all();
}

std::shared_ptr<const LiveMap::View> LiveMap::view() const {
    const std::scoped_lock lock(mutex_);
    return view_;
}

PointCloud LiveMap::map() const {
    const std::scoped_lock lock(mapping_);
    return mapper_.map();
}

void LiveMap::work(const std::stop_token& stop) {
    std::unique_lock lock(mutex_);
    while (changed_.wait(lock, stop, [this] { return !waiting_.empty(); })) {
        const Message next = std::move(waiting_.front());
        waiting_.pop_front();
        if (isSweep(next)) {
            --waitingSweeps_;
        }
        changed_.notify_all();
        lock.unlock();
        if (const std::scoped_lock mapping(mapping_); mapper_.take(next)) {
            publish(next.time);
        }
        lock.lock();
    }
}

void LiveMap::publish(double received) {
    constexpr std::size_t mostShown = 100'000;
    constexpr double wayStep = 0.3; // Metres.
    constexpr std::size_t mostWayPoints = 1000;
    const Point3 position = mapper_.lastSweep().pose.T_map_robot.translation;
    if (way_.empty() || distance(way_.back(), position) > wayStep) {
        if (way_.size() >= mostWayPoints) {
            way_.erase(way_.begin());
        }
        way_.push_back(position);
    }
    auto view = std::make_shared<const View>(View{std::make_shared<const PointCloud>(mapper_.preview(mostShown)),
                                                  std::make_shared<const PlacedSweep>(mapper_.lastSweep()), way_,
                                                  mapper_.counts(), received});
    const std::scoped_lock lock(mutex_);
    view_ = std::move(view);
}

} // namespace thermarover
