#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>

struct pcap;

namespace thermarover {

/// The UDP datagrams over IPv4 in a pcap or pcapng file.
class PacketFile {
public:
    struct Datagram {
        double time = 0;
        std::uint64_t sender = 0; ///< Its address, and the port that it sends to.
        std::string_view payload; ///< Until the next one is read.
    };

    /// Throws InputError if it is no capture, or one of a kind of network that is not known.
    explicit PacketFile(const std::filesystem::path& file);

    std::optional<Datagram> next();

    /// Whether reading ended at a packet that is not whole.
    bool isCut() const { return cut_; }

    /// Whether a packet was longer than what was kept of it.
    bool isSnapped() const { return snapped_; }

private:
    std::unique_ptr<pcap, void (*)(pcap*)> file_;
    std::size_t linkHeader_ = 0;
    bool cut_ = false;
    bool snapped_ = false;
};

} // namespace thermarover
