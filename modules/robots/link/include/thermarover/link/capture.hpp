#pragma once

#include "thermarover/core/error.hpp"
#include "thermarover/link/link.hpp"

namespace thermarover {

struct CaptureFacts {
    struct Topic {
        std::string name;
        std::string type;
        std::size_t messages = 0;
    };

    std::string format;
    double first = 0;
    double last = 0;
    std::size_t entries = 0;              ///< Packets or messages.
    std::vector<Topic> topics;            ///< None in a capture of packets.
    std::vector<std::string> cloudTopics; ///< The one in use comes first.
    bool hasClouds = false;
    Warnings warnings;
};

/// What other programs recorded of one robot's sensors, read from front to back (docs/mapping.md).
class Capture {
public:
    virtual ~Capture() = default;

    virtual const CaptureFacts& facts() const = 0;

    /// Appends what the next entry holds, if anything, and returns when it was recorded; nothing at the end.
    /// An entry that is damaged gives a `Bad` message.
    virtual std::optional<double> read(Messages& messages) = 0;

    /// Reading goes on from that time.
    virtual void skipTo(double time) = 0;
};

/// The capture as the link of one robot that takes no orders.
std::unique_ptr<Link> playedBack(std::unique_ptr<Capture> capture, const std::string& robot);

} // namespace thermarover
