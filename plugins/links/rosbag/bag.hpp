#pragma once

#include "thermarover/core/error.hpp"
#include "thermarover/core/geometry.hpp"
#include "thermarover/ros/wire.hpp"

#include <functional>
#include <map>

/// The three kinds of bag as one: topics, and chunks of messages that are read when their time has come.
namespace thermarover::bag {

struct Channel {
    std::string topic;
    std::string type;
    std::optional<ros::Serialisation> serialisation; ///< Nothing for one that is not ROS's.
};

struct Entry {
    std::uint32_t channel = 0;
    double time = 0;
    std::string bytes;
};

struct Chunk {
    double first = infinity;
    double last = -infinity;
    std::map<std::uint32_t, std::size_t> counts; ///< By channel.

    /// Throws std::runtime_error if it is damaged.
    std::function<std::vector<Entry>()> load;

    void count(std::uint32_t channel, double time) {
        first = std::min(first, time);
        last = std::max(last, time);
        ++counts[channel];
    }
};

/// One file's table of contents.
struct Contents {
    std::string format;
    std::map<std::uint32_t, Channel> channels;
    std::vector<Chunk> chunks;
    bool cut = false; ///< Its recorder did not close it, or its end is missing.
};

/// These throw InputError.
Contents contentsOfRos1(const std::filesystem::path& file);
Contents contentsOfMcap(const std::filesystem::path& file);
Contents contentsOfSqlite(const std::filesystem::path& file);

} // namespace thermarover::bag
