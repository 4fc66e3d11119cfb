#include "packet_file.hpp"

#include "thermarover/core/error.hpp"
#include "thermarover/core/files.hpp"

#include <pcap/pcap.h>

#include <QtEndian>
#include <array>
#include <map>

namespace thermarover {

PacketFile::PacketFile(const std::filesystem::path& file) : file_(nullptr, pcap_close) {
    requireReadableFile(file);
    std::array<char, PCAP_ERRBUF_SIZE> reason{};
    file_.reset(pcap_open_offline(file.c_str(), reason.data()));
    if (!file_) {
        throw InputError({file}, std::string("it is not a packet capture (") + reason.data() + ")",
                         "Record one with VeloView, Wireshark or tcpdump.");
    }
    const std::map<int, std::size_t> headers{{DLT_EN10MB, 14}, {DLT_LINUX_SLL, 16}, {DLT_LINUX_SLL2, 20}, {DLT_NULL, 4},
                                             {DLT_LOOP, 4},    {DLT_RAW, 0},        {DLT_IPV4, 0}};
    const auto header = headers.find(pcap_datalink(file_.get()));
    if (header == headers.end()) {
        throw InputError({file}, "it was captured on a kind of network that is not known",
                         "Capture on the Ethernet port that the lidar is plugged into.");
    }
    linkHeader_ = header->second;
}

std::optional<PacketFile::Datagram> PacketFile::next() {
    constexpr std::size_t ethernetHeader = 14;
    constexpr std::size_t udpHeader = 8;
    constexpr char udp = 17;
    constexpr quint16 vlanEtherType = 0x8100;
    constexpr std::size_t vlanTag = 4;
    constexpr std::size_t shortestIpHeader = 20;
    pcap_pkthdr* header = nullptr;
    const u_char* bytes = nullptr;
    int status = 0;
    while ((status = pcap_next_ex(file_.get(), &header, &bytes)) == 1) {
        snapped_ = snapped_ || header->caplen < header->len;
        const std::string_view frame(reinterpret_cast<const char*>(bytes), header->caplen);
        const bool tagged = linkHeader_ == ethernetHeader && frame.size() > ethernetHeader &&
                            qFromBigEndian<quint16>(&frame[12]) == vlanEtherType;
        std::size_t ipStart = linkHeader_;
        if (tagged) {
            ipStart += vlanTag;
        }
        const std::string_view ip = frame.substr(std::min(frame.size(), ipStart));
        // The first byte has the IP version and the header's length in 32-bit words, and the tenth the protocol.
        if (ip.size() < shortestIpHeader || (ip[0] & 0xF0) != 0x40 || ip[9] != udp) {
            continue;
        }
        const std::string_view datagram = ip.substr(std::min<std::size_t>(ip.size(), 4 * (ip[0] & 0x0F)));
        if (datagram.size() > udpHeader) {
            // The length that it states leaves out a checksum that some cards append.
            return Datagram{static_cast<double>(header->ts.tv_sec) + 1e-6 * static_cast<double>(header->ts.tv_usec),
                            std::uint64_t{qFromBigEndian<quint32>(&ip[12])} << 16U |
                                qFromBigEndian<quint16>(&datagram[2]),
                            datagram.substr(udpHeader, qFromBigEndian<quint16>(&datagram[4]) - udpHeader)};
        }
    }
    cut_ = status == PCAP_ERROR;
    return std::nullopt;
}

} // namespace thermarover
