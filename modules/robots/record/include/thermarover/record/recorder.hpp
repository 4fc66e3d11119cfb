#pragma once

#include "thermarover/link/link.hpp"
#include "thermarover/link/site.hpp"

#include <filesystem>

namespace thermarover {

/// Writes messages to an SQLite file as they come, each with its robot's room and last marker (docs/formats.md).
/// Its own thread commits four times a second, so a kill loses less than the last second.
class Recorder {
public:
    /// Throws InputError if the file exists or cannot be made.
    Recorder(const std::filesystem::path& file, std::shared_ptr<const Site> site, const LinkTraits& traits);
    ~Recorder();

    /// `now` never goes back. It waits while the disk is far behind, and until a capture is on the disk, so that
    /// none is ever confirmed and then lost.
    void write(const Messages& messages, double now);

    /// Why writing has stopped, such as a full disk; empty while it goes on.
    std::string failure() const;

    /// Writes the rest, and returns how many messages the file has.
    std::size_t close();

private:
    struct Writer;
    std::unique_ptr<Writer> writer_;
};

} // namespace thermarover
