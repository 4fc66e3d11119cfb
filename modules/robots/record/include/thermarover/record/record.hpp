#pragma once

#include "thermarover/ambient/series.hpp"
#include "thermarover/link/link.hpp"

#include <filesystem>
#include <functional>

namespace thermarover {

inline constexpr int recordFormatVersion = 3;

/// Whether a file is an SQLite database, going by its content.
bool isRecord(const std::filesystem::path& file);

/// Takes the raw streams out of a record: sweeps, laser scans, pictures and thermograms between captures, odometry, and
/// all but one position a second. Captures, readings, tasks and alerts stay. Returns the bytes that this has freed.
/// Throws InputError, and changes nothing, if the record is damaged or cannot be written.
std::uintmax_t dropRawStreams(const std::filesystem::path& file);

/// A mission record, opened for reading. One whose recorder was killed, or is still at work, opens like any other.
class Record {
public:
    struct RoomSeries {
        Series series;
        std::string roomName;
    };

    /// Throws InputError for a damaged or foreign file, or one of a newer format.
    explicit Record(const std::filesystem::path& file);
    ~Record();

    /// The recorded link's traits, with the record's first and last time.
    const LinkTraits& traits() const { return traits_; }
    std::size_t size() const;

    /// The messages that arrived after `from` and up to `until`. One that cannot be read comes as a `Bad` one.
    Messages between(double from, double until) const;

    /// The few messages that give the state at that time: events since the start, a trail, recent readings, and the
    /// last of each other kind.
    Messages upTo(double time) const;

    /// What became of the rounds and their tasks, and the alerts.
    Messages events() const;
    /// The robots' positions and what they were doing.
    Messages movements(double from, double until) const;
    /// When each capture ended, with its task.
    std::vector<std::pair<double, std::string>> captureTimes() const;
    Messages capturesBetween(double from, double until) const;

    /// Hands over each capture in turn, so that only one is held at a time. One that cannot be read comes as `Bad`.
    void forEachCapture(const std::function<void(const Message&)>& take) const;

    /// By robot, room and quantity.
    std::vector<RoomSeries> series() const;

private:
    struct File;
    std::unique_ptr<File> file_;
    LinkTraits traits_;
};

} // namespace thermarover
